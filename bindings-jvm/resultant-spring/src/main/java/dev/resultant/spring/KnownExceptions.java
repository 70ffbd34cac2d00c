package dev.resultant.spring;

import dev.resultant.internal.http.Exceptions;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/** Tells whether Spring has a status or a handler for an exception, without running the handler. */
final class KnownExceptions {
    private static final Set<String> SECURITY = Set.of(
            "org.springframework.security.access.AccessDeniedException",
            "org.springframework.security.core.AuthenticationException");

    private final List<ExceptionHandlerExceptionResolver> resolvers = new CopyOnWriteArrayList<>();
    private final Map<Class<?>, ExceptionHandlerMethodResolver> byController = new ConcurrentHashMap<>();

    void add(ExceptionHandlerExceptionResolver resolver) {
        resolvers.add(resolver);
    }

    /** {@code controller} is null for a router function. */
    boolean includes(Throwable thrown, @Nullable Class<?> controller) {
        return hasStatus(thrown) || hasHandler(thrown, controller);
    }

    /** Spring looks among the causes for the last three kinds only. */
    static boolean hasStatus(Throwable thrown) {
        return thrown instanceof ErrorResponse
                || thrown instanceof TypeMismatchException
                || thrown instanceof HttpMessageNotReadableException
                || thrown instanceof HttpMessageNotWritableException
                || Exceptions.causes(thrown).stream()
                        .anyMatch(cause -> cause instanceof ResponseStatusException
                                || AnnotatedElementUtils.hasAnnotation(cause.getClass(), ResponseStatus.class)
                                || Exceptions.extendsOneOf(cause, SECURITY));
    }

    /** The handler that Spring would choose must not be one that takes every exception. */
    private boolean hasHandler(Throwable thrown, @Nullable Class<?> controller) {
        for (ExceptionHandlerMethodResolver handlers : inOrder(controller)) {
            Method chosen = handlers.resolveMethodByThrowable(thrown);
            if (chosen != null) {
                return !chosen.equals(handlers.resolveMethodByExceptionType(RuntimeException.class))
                        && !chosen.equals(handlers.resolveMethodByExceptionType(Exception.class));
            }
        }
        return false;
    }

    private List<ExceptionHandlerMethodResolver> inOrder(@Nullable Class<?> controller) {
        List<ExceptionHandlerMethodResolver> found = new ArrayList<>();
        if (controller != null) {
            found.add(byController.computeIfAbsent(controller, ExceptionHandlerMethodResolver::new));
        }
        for (ExceptionHandlerExceptionResolver resolver : resolvers) {
            resolver.getExceptionHandlerAdviceCache().forEach((advice, handlers) -> {
                if (advice.isApplicableToBeanType(controller)) {
                    found.add(handlers);
                }
            });
        }
        return found;
    }
}
