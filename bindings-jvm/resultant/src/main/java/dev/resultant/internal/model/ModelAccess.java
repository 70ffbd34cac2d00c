package dev.resultant.internal.model;

import static java.util.Objects.requireNonNull;

import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.Severity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The package-private methods of the public types that the internal packages need. Java has no visibility between
 * package-private and public, and making these methods public would add them to the API.
 */
public interface ModelAccess {
    /**
     * The one implementation. It is a constant, so the JIT inlines the calls. This interface must have no default
     * method: with one, creating the implementation would initialize this field too early.
     */
    ModelAccess MODEL = Registry.implementation();

    /** The value of a success. Like the next two methods, it marks nothing as read for the monitor. */
    @Nullable
    Object peekValue(Result<?, ?> success);

    /** The problems of a result. */
    Problems<?> peekProblems(Result<?, ?> result);

    /** The warnings and notes of a result. */
    Problems<String> peekWarnings(Result<?, ?> result);

    /** Makes a problem from its fields, with no checks. */
    <E> Problem<E> newProblem(E error, Severity severity, @Nullable PathNode path, Details details);

    /** The path of a problem, without a copy. */
    @Nullable
    PathNode pathNodes(Problem<?> problem);

    /** The message that was set on a problem, or null if it shows its error's text. */
    @Nullable
    String givenMessage(Problem<?> problem);

    /** Whether the program gave the message, as opposed to reading it from JSON, a stream or a handle. */
    boolean isKnownToBeGiven(Problem<?> problem);

    /** A copy of a problem with a message that was read. */
    <E> Problem<E> withStoredMessage(Problem<E> problem, String message);

    /** The error of a problem as the formats write it. */
    Object data(Problem<?> problem);

    /** A copy of a problem with this severity, and with its message as its error. */
    Problem<String> asText(Problem<?> problem, Severity severity);

    /** Makes a list of problems that are known to be all errors, or all warnings and notes. */
    <E> Problems<E> ofSameKind(List<Problem<E>> items);

    /** The same list with each error turned into a warning. */
    Problems<String> asWarnings(Problems<?> problems);

    /** Receives the implementation from the static initializer of {@link Problem}. */
    final class Registry {
        private static volatile @Nullable ModelAccess registered;

        private Registry() {}

        public static void register(ModelAccess access) {
            registered = access;
        }

        private static ModelAccess implementation() {
            // Making a problem runs that initializer, if nothing else has yet.
            var unused = Problem.of("");
            return requireNonNull(registered);
        }
    }
}
