package example.customers;

import dev.resultant.Problem;
import io.micronaut.http.HttpStatus;

/** The service's public errors. A problem of one of these is all that a client is ever told. */
enum Fault {
    MALFORMED(HttpStatus.BAD_REQUEST),
    INVALID(HttpStatus.UNPROCESSABLE_ENTITY),
    TAKEN(HttpStatus.CONFLICT),
    NOT_FOUND(HttpStatus.NOT_FOUND),
    STORAGE(HttpStatus.SERVICE_UNAVAILABLE);

    final HttpStatus status;

    Fault(HttpStatus status) {
        this.status = status;
    }

    Problem<Fault> because(String code, String message) {
        return Problem.of(this).withCode(code).withMessage(message);
    }
}
