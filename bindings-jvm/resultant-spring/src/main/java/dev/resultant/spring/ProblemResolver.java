package dev.resultant.spring;

import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Problems;
import dev.resultant.internal.http.Blame;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Answers a {@link ProblemException} that escaped, and a request that Spring finds invalid. */
final class ProblemResolver implements HandlerExceptionResolver {
    private final ProblemWriter writer;
    private final RequestProblems requests;
    private final KnownExceptions known;

    /** Spring's whole list of resolvers, which includes this one. */
    private final List<HandlerExceptionResolver> all;

    ProblemResolver(
            ProblemWriter writer, RequestProblems requests, KnownExceptions known, List<HandlerExceptionResolver> all) {
        this.writer = writer;
        this.requests = requests;
        this.known = known;
        this.all = all;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        List<? extends Problem<?>> problems = Blame.unwrapped(exception) instanceof ProblemException escaped
                ? escaped.problems()
                : requests.of(exception, handler);
        if (problems.isEmpty() || response.isCommitted()) {
            return null;
        }
        Class<?> controller = handler instanceof HandlerMethod endpoint ? endpoint.getBeanType() : null;
        try {
            Throwable forSpring = writer.write(
                    Problems.<Object>copyOf(problems),
                    response,
                    HttpHeaders.EMPTY,
                    HttpServletResponse.SC_OK,
                    thrown -> known.includes(thrown, controller));
            if (forSpring != null) {
                return asThrown(request, response, handler, asException(forSpring));
            }
        } catch (IOException clientLeft) {
            System.getLogger("dev.resultant")
                    .log(System.Logger.Level.DEBUG, "problem details were not sent", clientLeft);
        }
        return new ModelAndView();
    }

    /** What Spring does with a throwable that an endpoint throws. */
    static Exception asException(Throwable thrown) {
        return thrown instanceof Exception exception ? exception : new ServletException(thrown);
    }

    private ModelAndView asThrown(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        for (HandlerExceptionResolver resolver : all) {
            ModelAndView answer = resolver.resolveException(request, response, handler, thrown);
            if (answer != null) {
                return answer;
            }
        }
        // Spring Security answers its exceptions in a filter, outside Spring MVC.
        throw thrown instanceof RuntimeException unchecked ? unchecked : new UndeclaredThrowableException(thrown);
    }
}
