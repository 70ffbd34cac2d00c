package dev.resultant.spring;

import static java.util.Objects.requireNonNull;

import dev.resultant.Err;
import dev.resultant.Problems;
import dev.resultant.internal.http.Bodies;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.MultiValueMap;
import org.springframework.web.context.request.async.WebAsyncManager;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.AsyncServerResponse;
import org.springframework.web.servlet.function.EntityResponse;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerResponse;

/** Unwraps a result that is the body of a router function's response. Spring's own adapter then runs the function. */
final class RouterResults implements HandlerAdapter, Ordered {
    private final HandlerAdapter usual;
    private final ProblemWriter writer;
    private final KnownExceptions known;

    RouterResults(HandlerAdapter usual, ProblemWriter writer, KnownExceptions known) {
        this.usual = usual;
        this.writer = writer;
        this.known = known;
    }

    /** Spring's adapter has the lowest precedence. */
    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE - 1;
    }

    @Override
    public boolean supports(Object handler) {
        return handler instanceof HandlerFunction;
    }

    /** Spring 6 calls this method of the interface, which Spring 7 no longer has. */
    public long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        HandlerFunction<?> function = (HandlerFunction<?>) handler;
        // A request comes here a second time when its future has completed.
        WebAsyncManager async = WebAsyncUtils.getAsyncManager(request);
        Object completed = async.hasConcurrentResult() ? async.getConcurrentResult() : null;
        if (completed instanceof ResultConverter.LateFailure failure) {
            async.clearConcurrentResult();
            fail(failure.problems(), response, HttpHeaders.EMPTY, HttpServletResponse.SC_OK);
            return null;
        }
        if (completed instanceof ServerResponse late) {
            async.clearConcurrentResult();
            function = unused -> late;
        }
        HandlerFunction<?> chosen = function;
        HandlerFunction<ServerResponse> opening = asked -> {
            ServerResponse given = ifCompleted(chosen.handle(asked));
            if (!(given instanceof EntityResponse<?> entity) || !mayBeResult(entity.entity())) {
                return given;
            }
            if (Bodies.asResult(entity.entity()) instanceof Err<?, ?> failure) {
                given.cookies().values().forEach(cookies -> cookies.forEach(response::addCookie));
                fail(
                        failure.problems(),
                        response,
                        given.headers(),
                        given.statusCode().value());
                // The body is written, so this response adds nothing.
                return ServerResponse.status(response.getStatus()).build();
            }
            return new Opened(given);
        };
        return usual.handle(request, response, opening);
    }

    private void fail(Problems<?> problems, HttpServletResponse response, HttpHeaders given, int status)
            throws Exception {
        Throwable forSpring = writer.write(problems, response, given, status, thrown -> known.includes(thrown, null));
        if (forSpring != null) {
            throw ProblemResolver.asException(forSpring);
        }
    }

    /** Spring writes the response of a future that has completed at once, and the request does not come here again. */
    private static ServerResponse ifCompleted(ServerResponse given) {
        if (!(given instanceof AsyncServerResponse async)) {
            return given;
        }
        try {
            // A response has no status until its future has completed.
            requireNonNull(async.statusCode());
        } catch (IllegalStateException | CompletionException pendingOrFailed) {
            return given;
        }
        return ifCompleted(async.block());
    }

    /** The items of a stream are not whole bodies, so they stay as they are. */
    private static boolean mayBeResult(Object entity) {
        if (Bodies.asResult(entity) != null || entity instanceof CompletionStage) {
            return true;
        }
        ReactiveAdapter reactive = ReactiveAdapterRegistry.getSharedInstance().getAdapter(entity.getClass());
        return reactive != null && !reactive.isMultiValue();
    }

    /** A response that is written with a {@link ResultConverter} ahead of the application's converters. */
    private record Opened(ServerResponse given) implements ServerResponse {
        @Override
        public HttpStatusCode statusCode() {
            return given.statusCode();
        }

        @Override
        public HttpHeaders headers() {
            return given.headers();
        }

        @Override
        public MultiValueMap<String, Cookie> cookies() {
            return given.cookies();
        }

        @Override
        public @Nullable ModelAndView writeTo(HttpServletRequest request, HttpServletResponse response, Context context)
                throws ServletException, IOException {
            List<HttpMessageConverter<?>> converters = Stream.concat(
                            Stream.of(new ResultConverter(request, response, context)),
                            context.messageConverters().stream())
                    .toList();
            return given.writeTo(request, response, () -> converters);
        }
    }
}
