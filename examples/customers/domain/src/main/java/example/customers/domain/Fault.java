package example.customers.domain;

import dev.resultant.Problem;
import dev.resultant.Problems;

/** The service's public errors. A problem of one of these is all that a client is ever told. */
public enum Fault {
    MALFORMED(400),
    INVALID(422),
    TAKEN(409),
    NOT_FOUND(404),
    STORAGE(503);

    private final int status;

    Fault(int status) {
        this.status = status;
    }

    /** The HTTP status for a failure, by its first problem. */
    public static int statusOf(Problems<?> problems) {
        return problems.get(0).error() instanceof Fault fault ? fault.status : INVALID.status;
    }

    Problem<Fault> because(String code, String message) {
        return Problem.of(this).withCode(code).withMessage(message);
    }
}
