package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.model.OneLine;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/** What {@link Result#unwrap} throws. Its text lists the problems, and the first exception among them is its cause. */
public final class ProblemException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    /** The problems. */
    private final Problems<?> problems;

    /**
     * Makes an exception that carries {@code problems}.
     *
     * @throws IllegalArgumentException if there are none
     */
    public ProblemException(Problems<?> problems) {
        super(OneLine.listing(requireNonNull(problems, "problems")), firstException(problems));
        if (problems.isEmpty()) {
            throw new IllegalArgumentException("a ProblemException needs at least one problem");
        }
        this.problems = problems;
    }

    /** Every problem, also those that the text leaves out. */
    public Problems<?> problems() {
        return problems;
    }

    private static @Nullable Throwable firstException(Problems<?> problems) {
        for (Problem<?> problem : problems) {
            if (problem.error() instanceof Throwable thrown) {
                return thrown;
            }
        }
        return null;
    }
}
