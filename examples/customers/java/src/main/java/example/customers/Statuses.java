package example.customers;

import dev.resultant.Problems;
import dev.resultant.micronaut.ProblemStatus;
import io.micronaut.http.HttpStatus;
import jakarta.inject.Singleton;

@Singleton
final class Statuses implements ProblemStatus {
    @Override
    public HttpStatus of(Problems<?> problems) {
        return problems.get(0).error() instanceof Fault fault ? fault.status : HttpStatus.UNPROCESSABLE_ENTITY;
    }
}
