package dev.resultant.micronaut;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resultant.ProblemException;
import dev.resultant.Problems;
import dev.resultant.internal.http.Answer;
import dev.resultant.internal.http.Blame;
import dev.resultant.internal.http.SuccessHeaders;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.annotation.Secondary;
import io.micronaut.context.annotation.Value;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpHeaders;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import io.micronaut.web.router.RouteAttributes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers with problem details: for a failure, and for a {@link ProblemException} that escaped. */
@Singleton
@Secondary
@Requires(classes = ExceptionHandler.class)
@Requires(property = "resultant.http.enabled", notEquals = "false")
final class ProblemAnswers implements ExceptionHandler<ProblemException, HttpResponse<?>> {
    /** The attribute of a response that stands in for an exception, and of a request that has had such a response. */
    private static final String RETHROW = "dev.resultant.rethrow";

    private final ProblemStatus statuses;
    private final KnownExceptions known;
    private final int limit;

    ProblemAnswers(
            Optional<ProblemStatus> statuses,
            KnownExceptions known,
            @Value("${resultant.http.limit:" + Answer.DEFAULT_LIMIT + "}") int limit) {
        this.statuses = statuses.orElse(problems -> null);
        this.known = known;
        this.limit = limit;
    }

    @Override
    @SuppressWarnings("rawtypes") // The raw type comes from the interface's signature.
    public HttpResponse<?> handle(HttpRequest request, ProblemException exception) {
        // Before a route is matched, no filter is there to throw an exception again.
        boolean mayRethrow = RouteAttributes.getRouteInfo(request).isPresent() && !hasRethrown(request);
        return fill(request, HttpResponse.ok(), exception.problems(), mayRethrow);
    }

    /**
     * Answers the failure. If {@code mayRethrow} and Micronaut knows an exception in it, the response only stands in for
     * that exception: Micronaut handles none that a handler throws, so a filter must throw it.
     */
    HttpResponse<?> fill(
            HttpRequest<?> request, MutableHttpResponse<?> response, Problems<?> problems, boolean mayRethrow) {
        HttpStatus chosen = statuses.of(problems);
        if (chosen == null && mayRethrow) {
            for (Throwable thrown : Blame.of(problems).offers()) {
                if (known.includes(thrown, request)) {
                    request.setAttribute(RETHROW, true);
                    return HttpResponse.serverError().attribute(RETHROW, thrown);
                }
            }
        }
        return fill(response, problems, chosen);
    }

    /** The exception that {@code response} stands in for, if any. */
    static @Nullable Throwable toRethrow(HttpResponse<?> response) {
        return response.getAttribute(RETHROW).orElse(null) instanceof Throwable thrown ? thrown : null;
    }

    static boolean hasRethrown(HttpRequest<?> request) {
        return request.getAttribute(RETHROW).isPresent();
    }

    /** Keeps the headers that are not a success's. A response with an error's status had its headers set for a failure. */
    HttpResponse<?> fill(MutableHttpResponse<?> response, Problems<?> problems, @Nullable HttpStatus status) {
        if (response.code() < 400) {
            MutableHttpHeaders headers = response.getHeaders();
            for (String name : List.copyOf(headers.names())) {
                List<String> values = List.copyOf(headers.getAll(name));
                headers.remove(name);
                values.stream()
                        .filter(value -> !SuccessHeaders.includes(name, value))
                        .forEach(value -> headers.add(name, value));
            }
        }
        Answer answer = Answer.of(problems, status == null ? null : status.getCode(), limit);
        response.getHeaders().set(HttpHeaders.CONTENT_TYPE, Answer.MEDIA_TYPE);
        response.bodyWriter(null);
        return response.status(answer.status()).body(answer.body().getBytes(UTF_8));
    }
}
