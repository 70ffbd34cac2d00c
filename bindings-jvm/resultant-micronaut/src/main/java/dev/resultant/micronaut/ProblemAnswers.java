package dev.resultant.micronaut;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resultant.ProblemException;
import dev.resultant.Problems;
import dev.resultant.internal.http.Answer;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.annotation.Secondary;
import io.micronaut.context.annotation.Value;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers with problem details: for a failure, and for a {@link ProblemException} that escaped. */
@Singleton
@Secondary
@Requires(classes = ExceptionHandler.class)
@Requires(property = "resultant.http.enabled", notEquals = "false")
final class ProblemAnswers implements ExceptionHandler<ProblemException, HttpResponse<?>> {
    private final ProblemStatus statuses;
    private final int limit;

    ProblemAnswers(
            Optional<ProblemStatus> statuses,
            @Value("${resultant.http.limit:" + Answer.DEFAULT_LIMIT + "}") int limit) {
        this.statuses = statuses.orElse(problems -> null);
        this.limit = limit;
    }

    @Override
    @SuppressWarnings("rawtypes") // The raw type comes from the interface's signature.
    public HttpResponse<?> handle(HttpRequest request, ProblemException exception) {
        return fill(HttpResponse.unprocessableEntity(), exception.problems());
    }

    /** Keeps the response's other headers. */
    HttpResponse<?> fill(MutableHttpResponse<?> response, Problems<?> problems) {
        return fill(response, problems, statuses.of(problems));
    }

    HttpResponse<?> fill(MutableHttpResponse<?> response, Problems<?> problems, @Nullable HttpStatus status) {
        Answer answer = Answer.of(problems, status == null ? null : status.getCode(), limit);
        response.getHeaders().set(HttpHeaders.CONTENT_TYPE, Answer.MEDIA_TYPE);
        response.bodyWriter(null);
        return response.status(answer.status()).body(answer.body().getBytes(UTF_8));
    }
}
