package dev.resultant.internal.http;

import static java.util.Objects.requireNonNull;

import dev.resultant.ProblemDetailsOptions;
import dev.resultant.Problems;
import dev.resultant.ReportOptions;
import dev.resultant.Result;
import org.jspecify.annotations.Nullable;

/** The status and the problem details that a client gets for a failure. */
public record Answer(int status, String body) {
    public static final String MEDIA_TYPE = "application/problem+json";
    public static final int DEFAULT_LIMIT = 1000;

    /** {@code chosen} is the application's status, if it chose one. */
    public static Answer of(Problems<?> problems, @Nullable Integer chosen, int limit) {
        Result<?, ?> failure = Result.fromProblems(problems);
        Blame blame = chosen == null ? Blame.of(problems) : null;
        ProblemDetailsOptions options = ProblemDetailsOptions.DEFAULT;
        if (blame != null && blame.isServers()) {
            String report = failure.report(ReportOptions.DEFAULT.withLimit(20));
            System.getLogger("dev.resultant")
                    .log(System.Logger.Level.ERROR, "a request failed:\n" + report, blame.firstFault());
            return new Answer(
                    500,
                    failure.toProblemDetails(options.withStatus(500)
                            .withDetail("Internal Server Error")
                            .withLimit(0)));
        }
        int status = chosen == null ? 422 : chosen;
        return new Answer(
                status, failure.toProblemDetails(options.withStatus(status).withLimit(limit)));
    }

    /** Writes one answer, so that a bad limit or a native library that cannot load stops the server from starting. */
    public static void checkAtStart(int limit) {
        requireNonNull(of(Result.problem("").problems(), null, limit));
    }
}
