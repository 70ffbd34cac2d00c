package dev.resultant.micronaut;

import static java.util.Objects.requireNonNull;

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
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.client.annotation.Client;
import io.micronaut.http.client.exceptions.HttpClientResponseException;
import io.micronaut.http.client.interceptor.HttpClientIntroductionAdvice;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/** Lets a method of a {@code @Client} return a result: see {@link ClientReading} for how a response is read. */
@InterceptorBean(Client.class)
@Requires(classes = Client.class)
@Requires(property = "resultant.http.enabled", notEquals = "false")
final class ResultClient implements MethodInterceptor<Object, Object> {
    private static final Argument<?> RESPONSE = Argument.of(HttpResponse.class, byte[].class);
    private static final Set<String> STREAMS = Set.of(MediaType.APPLICATION_JSON_STREAM, MediaType.TEXT_EVENT_STREAM);

    private final BeanContext beans;
    private final ConversionService conversions;
    private final JsonNames names;

    ResultClient(BeanContext beans, ConversionService conversions, JsonNames names) {
        this.names = names;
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
        var reading = new ClientReading(shape, declared, names);
        return switch (method.resultType()) {
            case SYNCHRONOUS -> {
                HttpResponse<?> response;
                try {
                    response = (HttpResponse<?>) send(call, RESPONSE);
                } catch (HttpClientResponseException refusal) {
                    yield reading.refused(refusal);
                }
                yield reading.one(response);
            }
            case COMPLETION_STAGE -> method.handleResult(later(call, reading::one, reading::refused));
            case PUBLISHER -> {
                if (call.getReturnType().isSingleResult()) {
                    yield method.handleResult(
                            Publishers.fromCompletableFuture(() -> later(call, reading::one, reading::refused)));
                }
                // A stream may never end, so Micronaut reads each item as it comes, as a result's JSON.
                yield Arrays.stream(call.stringValues(Consumes.class)).anyMatch(STREAMS::contains)
                        ? call.proceed()
                        : method.handleResult(many(call, reading));
            }
        };
    }

    private Publisher<?> many(MethodInvocationContext<Object, Object> call, ClientReading reading) {
        return Mono.fromFuture(
                        () -> this.<List<?>>later(call, reading::many, refusal -> List.of(reading.refused(refusal))))
                .flatMapIterable(results -> results);
    }

    private <T> CompletableFuture<T> later(
            MethodInvocationContext<Object, Object> call,
            Function<HttpResponse<?>, T> answered,
            Function<HttpClientResponseException, T> refused) {
        return ((CompletableFuture<?>) send(call, Argument.of(CompletableFuture.class, RESPONSE)))
                .handle((response, thrown) -> {
                    Throwable cause = thrown instanceof CompletionException ? thrown.getCause() : thrown;
                    if (cause instanceof HttpClientResponseException refusal) {
                        return refused.apply(refusal);
                    }
                    if (cause != null) {
                        throw new CompletionException(cause);
                    }
                    return answered.apply((HttpResponse<?>) response);
                });
    }

    /** Has Micronaut's client make the call as if the method returned this type. */
    @SuppressWarnings("unchecked") // The client can intercept a method of any type.
    private Object send(MethodInvocationContext<Object, Object> call, Argument<?> returned) {
        var client = (MethodInterceptor<Object, Object>) beans.getBean(HttpClientIntroductionAdvice.class);
        return requireNonNull(client.intercept(new RetypedCall(call, (Argument<Object>) returned)));
    }
}
