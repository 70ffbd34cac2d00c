package dev.resultant.spring;

import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Problems;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Answers a {@link ProblemException} that escaped, and a request that Spring finds invalid. */
record ProblemResolver(ProblemWriter writer, RequestProblems requests) implements HandlerExceptionResolver {
    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        Throwable thrown = exception;
        while ((thrown instanceof CompletionException || thrown instanceof ExecutionException)
                && thrown.getCause() != null) {
            thrown = thrown.getCause();
        }
        List<? extends Problem<?>> problems =
                thrown instanceof ProblemException escaped ? escaped.problems() : requests.of(exception, handler);
        if (problems.isEmpty() || response.isCommitted()) {
            return null;
        }
        try {
            writer.write(Problems.<Object>copyOf(problems), response);
        } catch (IOException clientLeft) {
            System.getLogger("dev.resultant")
                    .log(System.Logger.Level.DEBUG, "problem details were not sent", clientLeft);
        }
        return new ModelAndView();
    }
}
