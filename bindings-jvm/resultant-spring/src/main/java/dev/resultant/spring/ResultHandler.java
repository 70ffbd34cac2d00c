package dev.resultant.spring;

import static java.util.Objects.requireNonNull;

import dev.resultant.Ok;
import dev.resultant.Result;
import dev.resultant.internal.codec.Shape;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Unwraps a result that an endpoint returns, alone or in an entity. Spring's own handlers then get its value. */
final class ResultHandler implements HandlerMethodReturnValueHandler {
    private final HandlerMethodReturnValueHandlerComposite usual = new HandlerMethodReturnValueHandlerComposite();
    private final ProblemWriter writer;

    private ResultHandler(ProblemWriter writer) {
        this.writer = writer;
    }

    static List<HandlerMethodReturnValueHandler> before(
            @Nullable List<HandlerMethodReturnValueHandler> handlers, ProblemWriter writer) {
        ResultHandler first = new ResultHandler(writer);
        first.usual.addHandlers(handlers);
        return Stream.concat(Stream.of(first), first.usual.getHandlers().stream())
                .toList();
    }

    /** The type is the class of the returned object, if there is one. */
    @Override
    public boolean supportsReturnType(MethodParameter returned) {
        return ValueType.isResult(returned.getParameterType())
                || HttpEntity.class.isAssignableFrom(returned.getParameterType())
                || isFromResult(returned);
    }

    @Override
    public void handleReturnValue(
            @Nullable Object returned, MethodParameter type, ModelAndViewContainer view, NativeWebRequest request)
            throws Exception {
        HttpEntity<?> entity = returned instanceof HttpEntity<?> given ? given : null;
        Result<?, ?> result = Shape.asResult(entity == null ? returned : entity.getBody());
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
            copyHeaders(entity, response);
            view.setRequestHandled(true);
            writer.write(result.problems(), response);
            return;
        }
        Object value = ok.value() == null || Shape.isNothing(ok.value().getClass()) ? null : ok.value();
        ResolvableType declared = ResolvableType.forMethodParameter(type);
        if (entity == null) {
            usual.handleReturnValue(value, new ValueType(type, ValueType.inside(declared), value), view, request);
        } else if (value instanceof HttpEntity) {
            copyHeaders(entity, response);
            usual.handleReturnValue(
                    value,
                    new ValueType(
                            type, ValueType.inside(declared.as(HttpEntity.class).getGeneric()), value),
                    view,
                    request);
        } else {
            int status = entity instanceof ResponseEntity<?> own
                    ? own.getStatusCode().value()
                    : response.getStatus();
            Object opened =
                    ResponseEntity.status(status).headers(entity.getHeaders()).body(value);
            ResolvableType body = ValueType.inside(declared.as(HttpEntity.class).getGeneric());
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
