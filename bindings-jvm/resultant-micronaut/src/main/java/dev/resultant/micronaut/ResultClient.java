package dev.resultant.micronaut;

import static java.util.Objects.requireNonNull;

import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.internal.codec.Shape;
import io.micronaut.aop.InterceptedMethod;
import io.micronaut.aop.InterceptorBean;
import io.micronaut.aop.MethodInterceptor;
import io.micronaut.aop.MethodInvocationContext;
import io.micronaut.context.BeanContext;
import io.micronaut.context.annotation.Requires;
import io.micronaut.core.async.publisher.Publishers;
import io.micronaut.core.convert.ConversionService;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.client.annotation.Client;
import io.micronaut.http.client.exceptions.HttpClientResponseException;
import io.micronaut.http.client.interceptor.HttpClientIntroductionAdvice;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Lets a method of a {@code @Client} return a result: the body of a success, or the problems of an error body. */
@InterceptorBean(Client.class)
@Requires(classes = Client.class)
@Requires(property = "resultant.http.enabled", notEquals = "false")
final class ResultClient implements MethodInterceptor<Object, Object> {
    private final BeanContext beans;
    private final ConversionService conversions;

    ResultClient(BeanContext beans, ConversionService conversions) {
        this.beans = beans;
        this.conversions = conversions;
    }

    /** This runs after interceptors such as retries, and before the client itself. */
    @Override
    public int getOrder() {
        return -1;
    }

    @Override
    public @Nullable Object intercept(MethodInvocationContext<Object, Object> call) {
        InterceptedMethod method = InterceptedMethod.of(call, conversions);
        Argument<?> declared = method.returnTypeValue();
        Shape shape = Shape.of(declared.getType());
        if ((shape != Shape.RESULT && shape != Shape.KOTLIN_RESULT) || !call.isAbstract()) {
            return call.proceed();
        }
        List<Argument<?>> types = List.of(declared.getTypeParameters());
        var reading = new Reading(
                shape,
                shape.valueType(types, Argument.OBJECT_ARGUMENT),
                shape.errorType(types, Argument.OBJECT_ARGUMENT));
        return switch (method.resultType()) {
            case SYNCHRONOUS -> {
                try {
                    yield reading.of((HttpResponse<?>) send(call, reading.response()));
                } catch (HttpClientResponseException refusal) {
                    yield reading.of(refusal);
                }
            }
            case COMPLETION_STAGE -> method.handleResult(later(call, reading));
            case PUBLISHER -> method.handleResult(Publishers.fromCompletableFuture(() -> later(call, reading)));
        };
    }

    private CompletableFuture<Object> later(MethodInvocationContext<Object, Object> call, Reading reading) {
        return ((CompletableFuture<?>) send(call, Argument.of(CompletableFuture.class, reading.response())))
                .handle((response, thrown) -> {
                    Throwable cause = thrown instanceof CompletionException ? thrown.getCause() : thrown;
                    if (cause instanceof HttpClientResponseException refusal) {
                        return reading.of(refusal);
                    }
                    if (cause != null) {
                        throw new CompletionException(cause);
                    }
                    return reading.of((HttpResponse<?>) response);
                });
    }

    /** Has Micronaut's client make the call as if the method returned this type. */
    @SuppressWarnings("unchecked") // The client can intercept a method of any type.
    private Object send(MethodInvocationContext<Object, Object> call, Argument<?> returned) {
        var client = (MethodInterceptor<Object, Object>) beans.getBean(HttpClientIntroductionAdvice.class);
        return requireNonNull(client.intercept(new RetypedCall(call, (Argument<Object>) returned)));
    }

    private record Reading(Shape shape, Argument<?> value, Argument<?> error) {
        Argument<?> response() {
            return Argument.of(HttpResponse.class, Shape.isNothing(value.getType()) ? Argument.VOID : value);
        }

        Object of(HttpResponse<?> response) {
            return response.code() >= 400
                    ? of(new HttpClientResponseException(response.reason(), response))
                    : shape.success(response.body(), value.getType());
        }

        /** An error that is not problem details is the client's usual exception. */
        Object of(HttpClientResponseException refusal) {
            Result<Object, String> failure = Result.fromProblemDetails(
                    refusal.getResponse().getBody(String.class).orElse(""));
            if ("resultant.decode".equals(failure.problems().get(0).code())) {
                throw refusal;
            }
            if (!error.getType().isAssignableFrom(String.class)) {
                throw new ProblemException(failure.problems());
            }
            return shape.adapt(failure);
        }
    }
}
