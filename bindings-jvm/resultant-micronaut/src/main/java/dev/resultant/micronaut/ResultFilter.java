package dev.resultant.micronaut;

import dev.resultant.Ok;
import dev.resultant.Result;
import dev.resultant.internal.http.Bodies;
import io.micronaut.context.annotation.Requires;
import io.micronaut.core.annotation.Order;
import io.micronaut.core.async.publisher.Publishers;
import io.micronaut.core.convert.ConversionService;
import io.micronaut.core.order.Ordered;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.body.MessageBodyHandlerRegistry;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.http.hateoas.JsonError;
import io.micronaut.web.router.RouteAttributes;
import io.micronaut.web.router.RouteInfo;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Unwraps a result that is a whole body. It is the innermost filter, so that any filter with an order sees the real
 * status.
 */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Order(Ordered.LOWEST_PRECEDENCE)
@Requires(classes = RouteAttributes.class)
@Requires(beans = ProblemAnswers.class)
final class ResultFilter {
    private final ProblemAnswers answers;
    private final MessageBodyHandlerRegistry writers;
    private final ConversionService conversions;
    private final RequestProblems requests;

    ResultFilter(
            ProblemAnswers answers,
            MessageBodyHandlerRegistry writers,
            ConversionService conversions,
            RequestProblems requests) {
        this.requests = requests;
        this.answers = answers;
        this.writers = writers;
        this.conversions = conversions;
    }

    @ResponseFilter
    CompletableFuture<HttpResponse<?>> open(HttpRequest<?> request, HttpResponse<?> response) {
        Throwable thrown = ProblemAnswers.toRethrow(response);
        if (thrown != null) {
            return CompletableFuture.failedFuture(thrown);
        }
        // For HEAD, the body was set aside already, but it still decides the status.
        Object body = RouteAttributes.getHeadBody(response).orElseGet(response::body);
        Result<?, ?> result = Bodies.asResult(body);
        if (result == null) {
            return CompletableFuture.completedFuture(
                    body instanceof JsonError ? requests.answer(request, response) : response);
        }
        // The route's writer was chosen for the result, and not for what is in it.
        MutableHttpResponse<?> answer = response.toMutableResponse();
        answer.bodyWriter(null);
        if (!(result instanceof Ok<?, ?> ok)) {
            // What a handler of an exception returns is its answer, so no exception in it is handled again.
            boolean mayRethrow =
                    RouteAttributes.getException(response).isEmpty() && !ProblemAnswers.hasRethrown(request);
            HttpResponse<?> filled = answers.fill(request, answer, result.problems(), mayRethrow);
            Throwable known = ProblemAnswers.toRethrow(filled);
            return known == null ? CompletableFuture.completedFuture(filled) : CompletableFuture.failedFuture(known);
        }
        Object value = Bodies.valueOf(ok);
        if (value == null) {
            boolean plain = answer.code() == HttpStatus.OK.getCode();
            return CompletableFuture.completedFuture(
                    (plain ? answer.status(HttpStatus.NO_CONTENT) : answer).body(null));
        }
        return awaitValue(value).thenApply(awaited -> withValue(answer, awaited));
    }

    /**
     * Waits for the value inside a future, a single publisher or an {@code Optional}. Like Micronaut, it treats an
     * empty one as "not found".
     */
    private CompletableFuture<Object> awaitValue(@Nullable Object value) {
        if (value == null) {
            return CompletableFuture.failedFuture(new HttpStatusException(HttpStatus.NOT_FOUND, "Page Not Found"));
        }
        if (value instanceof Optional<?> optional) {
            return awaitValue(optional.orElse(null));
        }
        if (value instanceof CompletionStage<?> later) {
            return later.thenCompose(this::awaitValue).toCompletableFuture();
        }
        if (Publishers.isConvertibleToPublisher(value) && Publishers.isSingle(value.getClass())) {
            return awaitValue(FirstItem.of(Publishers.convertToPublisher(conversions, value)));
        }
        return CompletableFuture.completedFuture(value);
    }

    private HttpResponse<?> withValue(MutableHttpResponse<?> answer, Object value) {
        if (value instanceof HttpStatus status) {
            return answer.status(status).body(null);
        }
        if (!(value instanceof HttpResponse<?> given)) {
            return answer.body(inView(answer, value));
        }
        given.getHeaders().names().forEach(answer.getHeaders()::remove);
        given.getHeaders().forEachValue(answer::header);
        return answer.status(given.code(), given.reason()).body(inView(answer, given.body()));
    }

    /**
     * The value as it is, or its JSON if the route has a view. Micronaut takes the view from the route's return type, and
     * drops that type when the body is not of it.
     */
    private @Nullable Object inView(MutableHttpResponse<?> answer, @Nullable Object value) {
        RouteInfo<?> route = RouteAttributes.getRouteInfo(answer).orElse(null);
        if (value != null
                && route != null
                && Publishers.isConvertibleToPublisher(value)
                && answer.getContentType().isEmpty()) {
            // Micronaut fills in the content type of other bodies later, but not that of a stream.
            answer.contentType(route.getProduces().stream().findFirst().orElse(MediaType.APPLICATION_JSON_TYPE));
        }
        if (value == null
                || value instanceof CharSequence
                || value instanceof byte[]
                || route == null
                || !route.getAnnotationMetadata().hasAnnotation("com.fasterxml.jackson.annotation.JsonView")) {
            return value;
        }
        MediaType media = answer.getContentType().orElse(MediaType.APPLICATION_JSON_TYPE);
        answer.contentType(media);
        if (Publishers.isConvertibleToPublisher(value)) {
            return Publishers.map(
                    Publishers.convertToPublisher(conversions, value), item -> written(item, route, media, answer));
        }
        return written(value, route, media, answer);
    }

    @SuppressWarnings("unchecked") // The argument is of the value's own class.
    private byte[] written(Object value, RouteInfo<?> route, MediaType media, MutableHttpResponse<?> answer) {
        Argument<Object> type = (Argument<Object>) Argument.of(value.getClass(), route.getAnnotationMetadata());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writers.getWriter(type, List.of(media))
                .createSpecific(type)
                .writeTo(type, media, value, answer.getHeaders(), bytes);
        return bytes.toByteArray();
    }
}
