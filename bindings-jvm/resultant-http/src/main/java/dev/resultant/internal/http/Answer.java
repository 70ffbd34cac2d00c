package dev.resultant.internal.http;

import static java.util.Objects.requireNonNull;

import dev.resultant.Problem;
import dev.resultant.ProblemDetailsOptions;
import dev.resultant.Problems;
import dev.resultant.ReportOptions;
import dev.resultant.Result;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The status and the problem details that a client gets for a failure. */
public record Answer(int status, String body) {
    public static final String MEDIA_TYPE = "application/problem+json";
    public static final int DEFAULT_LIMIT = 1000;

    /** The base classes of the database exceptions of JDBC, JPA, R2DBC, Spring, Micronaut Data, jOOQ, JDBI and MongoDB. */
    private static final Set<String> DATABASE_EXCEPTIONS = Set.of(
            "SQLException",
            "PersistenceException",
            "R2dbcException",
            "DataAccessException",
            "JdbiException",
            "MongoException");

    /** {@code chosen} is the application's status, if it chose one. */
    public static Answer of(Problems<?> problems, @Nullable Integer chosen, int limit) {
        Result<?, ?> failure = Result.fromProblems(problems);
        Throwable storage = chosen == null ? storageFailure(problems) : null;
        ProblemDetailsOptions options = ProblemDetailsOptions.DEFAULT;
        if (storage != null) {
            String report = failure.report(ReportOptions.DEFAULT.withLimit(20));
            System.getLogger("dev.resultant").log(System.Logger.Level.ERROR, "a request failed:\n" + report, storage);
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

    /** The first error that is an I/O or database exception and was given no message. */
    private static @Nullable Throwable storageFailure(Problems<?> problems) {
        for (Problem<?> problem : problems) {
            if (problem.error() instanceof Throwable thrown
                    && problem.message().equals(Problem.of(thrown).message())) {
                // The causes count too, because a wrapper's message often quotes its cause.
                for (Throwable cause : causes(thrown)) {
                    if (isStorage(cause)
                            && (cause.equals(thrown)
                                    || problem.message().contains(String.valueOf(cause.getMessage())))) {
                        return thrown;
                    }
                }
            }
        }
        return null;
    }

    /** The exception and then its causes, which may form a loop. */
    public static List<Throwable> causes(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(100)
                .toList();
    }

    /** Problem.of gives a code to an I/O exception but not to a parser's, which tells the two apart. */
    private static boolean isStorage(Throwable thrown) {
        return Problem.of(thrown).code() != null || InvalidRequest.extendsOneOf(thrown, DATABASE_EXCEPTIONS);
    }
}
