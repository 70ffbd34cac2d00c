package example.customers;

import dev.resultant.micronaut.ProblemStatus;
import example.customers.domain.CustomerStore;
import example.customers.domain.Fault;
import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Context;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Value;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;
import java.sql.SQLException;

@Factory
final class Beans {
    @Context
    @Bean(preDestroy = "close")
    CustomerStore store(@Value("${customers.database}") String url) throws SQLException {
        return new CustomerStore(url);
    }

    @Singleton
    ProblemStatus statuses() {
        return problems -> HttpStatus.valueOf(Fault.statusOf(problems));
    }
}
