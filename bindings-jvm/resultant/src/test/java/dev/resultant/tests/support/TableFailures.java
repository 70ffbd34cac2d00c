package dev.resultant.tests.support;

import static java.util.Objects.requireNonNull;

import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Problems;
import dev.resultant.Result;
import java.io.IOException;
import java.io.Serial;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Makes the failures of {@code tests/http/failures.json}.
 *
 * @param own what throws the exceptions that differ by framework: {@code transaction}, {@code http-client}, {@code status}
 *     and {@code status-headers}
 */
public record TableFailures(Map<String, Callable<?>> own) {
    /** The application's own exception, which has no handler. */
    public static class Refused extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;

        Refused(Throwable cause) {
            super("is bad", cause);
        }
    }

    /** It shares only its simple name with the platform's. */
    public static final class TimeoutException extends Refused {
        @Serial
        private static final long serialVersionUID = 1;

        TimeoutException() {
            super(null);
        }
    }

    /** A server answers it with 409 and {@code taken}. */
    public static final class Taken extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;
    }

    /** A server answers it with 503 and {@code later}. */
    public static final class DiskDown extends IOException {
        @Serial
        private static final long serialVersionUID = 1;
    }

    /** A server whose exceptions carry no headers answers it with 429 and {@code Retry-After}. */
    public static final class TooMany extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;
    }

    /** Whether the server's status function chooses 507. */
    public static boolean isChosen(Problems<?> problems) {
        return "chosen".equals(problems.get(0).code());
    }

    public Result<String, Object> make(String name) {
        return switch (name) {
            case "text" -> Result.problem("is bad");
            case "given-message" -> Result.problem(Problem.of(exception("io")).withMessage("try later"));
            case "given-over-status" ->
                Result.problem(Problem.of(exception("status")).withMessage("try later"));
            case "chosen-status" ->
                Result.problem(Problem.of(new IOException("disk full")).withCode("chosen"));
            case "strict" -> make("io").lenient("").strict(text -> text);
            case "among-others" -> all("text", "status", "null");
            case "status-second" -> all("text", "status");
            case "encode" -> Result.fromProblems(((ProblemException) caught(Result.ok(Double.NaN)::toJson)).problems());
            case "panic", "misuse" ->
                Result.problem(Problem.of("index 7 of secrets").withCode("resultant." + name));
            default -> Result.problem(exception(name));
        };
    }

    /** The first exception of the failure. */
    public Exception thrown(String name) {
        return make(name).problems().stream()
                .map(Problem::error)
                .filter(Exception.class::isInstance)
                .map(Exception.class::cast)
                .findFirst()
                .orElseThrow();
    }

    private Result<String, Object> all(String... names) {
        return Result.fromProblems(List.of(names).stream()
                .flatMap(name -> make(name).problems().stream())
                .toList());
    }

    private Exception exception(String name) {
        Map<String, Object> texts = Map.of("text", "a");
        return switch (name) {
            case "parser" -> caught(() -> Integer.parseInt("many"));
            case "argument" -> new IllegalArgumentException("is bad");
            case "own" -> new Refused(null);
            case "own-timeout" -> new TimeoutException();
            case "own-over-io" -> new Refused(exception("io"));
            case "io" -> caught(() -> Files.readString(Path.of("private/absent.pem")));
            case "database" -> caught(() -> DriverManager.getConnection("jdbc:private"));
            case "timeout" -> caught(() -> new CompletableFuture<>().get(0, TimeUnit.SECONDS));
            case "null" -> caught(() -> texts.get("absent").hashCode());
            case "cast" -> caught(() -> (Integer) texts.get("text") + 1);
            case "name" -> caught(() -> Class.forName("private.Absent"));
            case "quoted" -> new RuntimeException(exception("null"));
            case "nested" -> caught(() -> all("text", "null").unwrap());
            case "handled" -> new Taken();
            case "handled-outage" -> new DiskDown();
            default -> caught(requireNonNull(own.get(name), name));
        };
    }

    private static Exception caught(Callable<?> work) {
        return Result.catching(work).problems().get(0).error();
    }
}
