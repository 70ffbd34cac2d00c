package dev.resultant.micronaut;

import io.micronaut.context.annotation.Requires;
import io.micronaut.core.annotation.Order;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.web.router.RouteAttributes;
import java.util.concurrent.CompletableFuture;

/**
 * The two outermost filters. Micronaut runs each filter once, so these do for a failure that arose outside {@link
 * ResultFilter} what that filter can no longer do.
 */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Requires(classes = RouteAttributes.class)
@Requires(beans = ProblemAnswers.class)
final class RethrowFilter {
    private final ResultFilter results;

    RethrowFilter(ResultFilter results) {
        this.results = results;
    }

    /** Another filter let a {@code ProblemException} escape, and it holds an exception that Micronaut knows. */
    @ResponseFilter
    @Order(Ordered.HIGHEST_PRECEDENCE + 1)
    void rethrow(HttpResponse<?> response) throws Throwable {
        Throwable thrown = ProblemAnswers.toRethrow(response);
        if (thrown != null) {
            throw thrown;
        }
    }

    /** The handler of an exception that was thrown again may itself answer with a result. */
    @ResponseFilter
    @Order(Ordered.HIGHEST_PRECEDENCE)
    CompletableFuture<HttpResponse<?>> open(HttpRequest<?> request, HttpResponse<?> response) {
        return ProblemAnswers.hasRethrown(request)
                ? results.open(request, response)
                : CompletableFuture.completedFuture(response);
    }
}
