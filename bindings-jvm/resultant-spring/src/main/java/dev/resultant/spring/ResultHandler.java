package dev.resultant.spring;

import static java.util.Objects.requireNonNull;

import dev.resultant.Ok;
import dev.resultant.Result;
import dev.resultant.internal.http.Bodies;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Unwraps a result that an endpoint returns, alone or in an {@code Optional} or an entity. Spring's own handlers then get its value. */
final class ResultHandler implements HandlerMethodReturnValueHandler {
    private final HandlerMethodReturnValueHandlerComposite usual = new HandlerMethodReturnValueHandlerComposite();
    private final ProblemWriter writer;

    /** Whether Spring answers an exception itself, when it comes from a controller of this class. */
    private final BiPredicate<Throwable, Class<?>> springAnswers;

    private ResultHandler(ProblemWriter writer, BiPredicate<Throwable, Class<?>> springAnswers) {
        this.writer = writer;
        this.springAnswers = springAnswers;
    }

    static List<HandlerMethodReturnValueHandler> before(
            @Nullable List<HandlerMethodReturnValueHandler> handlers,
            ProblemWriter writer,
            BiPredicate<Throwable, Class<?>> springAnswers) {
        ResultHandler first = new ResultHandler(writer, springAnswers);
        first.usual.addHandlers(handlers);
        return Stream.concat(Stream.of(first), first.usual.getHandlers().stream())
                .toList();
    }

    /** The type is the class of the returned object, if there is one. */
    @Override
    public boolean supportsReturnType(MethodParameter returned) {
        return ValueType.isResult(returned.getParameterType())
                || returned.getParameterType() == Optional.class
                || HttpEntity.class.isAssignableFrom(returned.getParameterType())
                || isFromResult(returned);
    }

    @Override
    public void handleReturnValue(
            @Nullable Object returned, MethodParameter type, ModelAndViewContainer view, NativeWebRequest request)
            throws Exception {
        HttpEntity<?> entity = returned instanceof HttpEntity<?> given ? given : null;
        Result<?, ?> result = Bodies.asResult(entity == null ? returned : entity.getBody());
        if (result == null) {
            // The value was a future, which has now completed. Spring removes only one wrapper type, so the future's
            // type remains.
            ResolvableType future = ResolvableType.forMethodParameter(type);
            boolean hasCome =
                    returned != null && isFromResult(type) && !future.toClass().isInstance(returned);
            usual.handleReturnValue(
                    returned,
                    hasCome ? new ValueType(type, ValueType.resolved(future.getGeneric(0), 0), returned) : type,
                    view,
                    request);
            return;
        }
        HttpServletResponse response = requireNonNull(request.getNativeResponse(HttpServletResponse.class));
        if (!(result instanceof Ok<?, ?> ok)) {
            Throwable forSpring = writer.write(
                    result.problems(),
                    response,
                    entity == null ? HttpHeaders.EMPTY : entity.getHeaders(),
                    entity instanceof ResponseEntity<?> own
                            ? own.getStatusCode().value()
                            : HttpServletResponse.SC_OK,
                    thrown -> springAnswers.test(thrown, type.getContainingClass()));
            if (forSpring != null) {
                throw ProblemResolver.asException(forSpring);
            }
            view.setRequestHandled(true);
            return;
        }
        Object value = Bodies.valueOf(ok);
        ResolvableType declared = ResolvableType.forMethodParameter(type);
        if (entity == null) {
            usual.handleReturnValue(
                    value, new ValueType(type, ValueType.inside(declared, type.getMethod()), value), view, request);
        } else if (value instanceof HttpEntity) {
            copyHeaders(entity, response);
            usual.handleReturnValue(
                    value,
                    new ValueType(
                            type,
                            ValueType.inside(declared.as(HttpEntity.class).getGeneric(), type.getMethod()),
                            value),
                    view,
                    request);
        } else {
            int status = entity instanceof ResponseEntity<?> own
                    ? own.getStatusCode().value()
                    : response.getStatus();
            Object opened =
                    ResponseEntity.status(status).headers(entity.getHeaders()).body(value);
            ResolvableType body = ValueType.inside(declared.as(HttpEntity.class).getGeneric(), type.getMethod());
            Class<?> raw = value != null && body.resolve(Object.class) == Object.class ? value.getClass() : null;
            ResolvableType whole = ResolvableType.forClassWithGenerics(
                    ResponseEntity.class, raw == null ? body : ResolvableType.forClass(raw));
            usual.handleReturnValue(opened, new ValueType(type, whole, opened), view, request);
        }
    }

    private static boolean isFromResult(MethodParameter returned) {
        return returned.getMethod() != null
                && ValueType.isResult(returned.getMethod().getReturnType());
    }

    private static void copyHeaders(@Nullable HttpEntity<?> entity, HttpServletResponse response) {
        if (entity != null) {
            entity.getHeaders().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        }
    }
}
