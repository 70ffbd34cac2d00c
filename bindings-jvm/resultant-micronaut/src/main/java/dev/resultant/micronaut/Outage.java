package dev.resultant.micronaut;

import dev.resultant.Problem;
import dev.resultant.Result;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.client.exceptions.HttpClientResponseException;
import java.io.Serial;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * One problem of a service that is down. It is kept as the problem's {@link Problem#original}, so that the problem is a text
 * for the client's caller, and yet an outage for a server that returns it.
 */
final class Outage extends HttpClientResponseException {
    @Serial
    private static final long serialVersionUID = 1;

    private final String text;

    private Outage(String text, HttpResponse<?> response) {
        super(text, response);
        this.text = text;
    }

    /** The same failure, marked as an outage if the response's status says that it is one. */
    static Result<Object, String> marked(Result<Object, String> failure, HttpResponse<?> response) {
        int status = response.code();
        if (status < 500 && status != 408 && status != 429) {
            return failure;
        }
        List<Problem<Outage>> problems = failure.problems().stream()
                .map(problem -> Problem.of(new Outage(problem.message(), response))
                        .withCode(Objects.requireNonNullElse(problem.code(), ""))
                        .at(problem.path().toArray()))
                .toList();
        Result<Object, Object> held = Result.fromProblems(problems);
        return held.lenient("").strict(Function.identity()).mapError(String.class::cast);
    }

    @Override
    public String getMessage() {
        return text;
    }
}
