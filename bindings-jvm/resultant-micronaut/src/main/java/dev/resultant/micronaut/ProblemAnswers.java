package dev.resultant.micronaut;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.resultant.ProblemDetailsOptions;
import dev.resultant.ProblemException;
import dev.resultant.Problems;
import dev.resultant.Result;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.annotation.Secondary;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Answers with problem details: for a failure, and for a {@link ProblemException} that escaped. */
@Singleton
@Secondary
@Requires(classes = ExceptionHandler.class)
@Requires(property = "resultant.http.enabled", notEquals = "false")
final class ProblemAnswers implements ExceptionHandler<ProblemException, HttpResponse<?>> {
    private final ProblemStatus statuses;

    ProblemAnswers(Optional<ProblemStatus> statuses) {
        this.statuses = statuses.orElse(problems -> HttpStatus.UNPROCESSABLE_ENTITY);
    }

    @Override
    @SuppressWarnings("rawtypes") // The interface's own signature.
    public HttpResponse<?> handle(HttpRequest request, ProblemException exception) {
        return fill(HttpResponse.unprocessableEntity(), exception.problems());
    }

    /** Keeps the response's other headers. */
    HttpResponse<?> fill(MutableHttpResponse<?> response, Problems<?> problems) {
        HttpStatus status = requireNonNull(statuses.of(problems), "the ProblemStatus bean returned null");
        String details = Result.fromProblems(problems)
                .toProblemDetails(ProblemDetailsOptions.DEFAULT.withStatus(status.getCode()));
        response.getHeaders().set(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON_PROBLEM);
        return response.status(status).body(details.getBytes(UTF_8));
    }
}
