package example.customers.spring;

import dev.resultant.spring.ProblemStatus;
import example.customers.domain.CustomerStore;
import example.customers.domain.Fault;
import java.sql.SQLException;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatusCode;

/** Starts the service. An argument such as {@code --server.port=9000} overrides a setting. */
@SpringBootApplication(proxyBeanMethods = false)
public class Application {
    public static void main(String[] arguments) {
        SpringApplication.run(Application.class, arguments);
    }

    @Bean
    CustomerStore store(@Value("${customers.database}") String url) throws SQLException {
        return new CustomerStore(url);
    }

    @Bean
    ProblemStatus statuses() {
        return problems -> HttpStatusCode.valueOf(Fault.statusOf(problems));
    }
}
