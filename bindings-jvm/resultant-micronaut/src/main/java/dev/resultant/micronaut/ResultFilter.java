package dev.resultant.micronaut;

import dev.resultant.Ok;
import dev.resultant.Result;
import dev.resultant.internal.codec.Shape;
import io.micronaut.context.annotation.Requires;
import io.micronaut.core.annotation.Order;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.web.router.RouteAttributes;

/** Opens a result that is a whole body. It sits innermost, so that any filter with an order sees the real status. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Order(Ordered.LOWEST_PRECEDENCE)
@Requires(classes = RouteAttributes.class)
@Requires(beans = ProblemAnswers.class)
final class ResultFilter {
    private final ProblemAnswers answers;

    ResultFilter(ProblemAnswers answers) {
        this.answers = answers;
    }

    @ResponseFilter
    HttpResponse<?> open(HttpResponse<?> response) {
        // For HEAD, the body was set aside already, but it still decides the status.
        Result<?, ?> result =
                Shape.asResult(RouteAttributes.getHeadBody(response).orElseGet(response::body));
        if (result == null) {
            return response;
        }
        // The route's writer was chosen for the result, and not for what is in it.
        MutableHttpResponse<?> answer = response.toMutableResponse();
        answer.bodyWriter(null);
        if (!(result instanceof Ok<?, ?> ok)) {
            return answers.fill(answer, result.problems());
        }
        Object value = ok.value();
        if (value instanceof HttpResponse<?> given) {
            given.getHeaders().names().forEach(answer.getHeaders()::remove);
            given.getHeaders().forEachValue(answer::header);
            return answer.status(given.code(), given.reason()).body(given.body());
        }
        if (value == null || Shape.isNothing(value.getClass())) {
            boolean plain = answer.code() == HttpStatus.OK.getCode();
            return (plain ? answer.status(HttpStatus.NO_CONTENT) : answer).body(null);
        }
        return answer.body(value);
    }
}
