package dev.resultant.micronaut;

import dev.resultant.internal.http.Blame;
import io.micronaut.context.BeanContext;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import io.micronaut.inject.BeanDefinition;
import io.micronaut.inject.qualifiers.Qualifiers;
import io.micronaut.web.router.ErrorRouteInfo;
import io.micronaut.web.router.RouteAttributes;
import io.micronaut.web.router.RouteMatch;
import io.micronaut.web.router.Router;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Tells whether Micronaut has a status or a handler for an exception, without running the handler. */
@Singleton
@Requires(classes = ExceptionHandler.class)
final class KnownExceptions {
    // The router is looked up late, since it depends on the filters.
    private final BeanContext beans;

    KnownExceptions(BeanContext beans) {
        this.beans = beans;
    }

    /** The handler that Micronaut would choose must not be one that takes every exception. */
    @SuppressWarnings("rawtypes") // A class literal has no type arguments.
    boolean includes(Throwable thrown, HttpRequest<?> request) {
        if (thrown instanceof HttpStatusException) {
            return true;
        }
        Router router = beans.getBean(Router.class);
        Optional<RouteMatch<Object>> route = RouteAttributes.getRouteInfo(request)
                .<RouteMatch<Object>>flatMap(own -> router.findErrorRoute(own.getDeclaringType(), thrown, request))
                .or(() -> router.findErrorRoute(thrown, request));
        if (route.isPresent() && route.get().getRouteInfo() instanceof ErrorRouteInfo<?, ?> error) {
            if (!Blame.isCatchAll(error.exceptionType())) {
                return true;
            }
        }
        return beans.findBeanDefinition(
                        ExceptionHandler.class, Qualifiers.byTypeArgumentsClosest(thrown.getClass(), Object.class))
                .filter(handler -> !isCatchAll(handler) && !isForRequestSyntax(handler, thrown))
                .isPresent();
    }

    private static boolean isCatchAll(BeanDefinition<?> handler) {
        return handler.getTypeArguments(ExceptionHandler.class).stream()
                .limit(1)
                .allMatch(type -> Blame.isCatchAll(type.getType()));
    }

    /**
     * Micronaut's own handlers of checked exceptions take every JSON or URI parser's for a malformed request. One that the
     * application caught is a problem like any other parser's.
     */
    private static boolean isForRequestSyntax(BeanDefinition<?> handler, Throwable thrown) {
        return !(thrown instanceof RuntimeException)
                && handler.getBeanType().getPackageName().equals(ExceptionHandler.class.getPackageName());
    }
}
