package dev.resultant;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.internal.monitor.MonitorSwitch;
import dev.resultant.internal.monitor.Parts;
import dev.resultant.internal.monitor.Tracking;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/**
 * A failure. {@link Result#problem(Object)} makes one.
 *
 * @param problems one or more problems, in order
 * @param warnings the warnings and notes, in order
 * @param <T> the type of the value that it might have had
 * @param <E> the type of the errors
 */
@CheckReturnValue
public record Err<T extends @Nullable Object, E>(Problems<E> problems, Problems<String> warnings)
        implements Result<T, E> {
    /**
     * Makes a failure. Each list's problems take the severity of their side.
     *
     * @throws IllegalArgumentException if there are no problems
     */
    public Err(Problems<E> problems, Problems<String> warnings) {
        if (requireNonNull(problems, "problems").isEmpty()) {
            throw new IllegalArgumentException("a failure needs at least one problem");
        }
        this.problems = problems.asErrors();
        this.warnings = requireNonNull(warnings, "warnings").asWarnings();
        if (MonitorSwitch.isOn()) {
            Tracking.start(this, this.problems, this.warnings);
        }
    }

    /** The error of the first problem. */
    public E error() {
        return problems().get(0).error();
    }

    /** This same failure, as the result of a function with another type of value: {@code return err.recast();}. */
    public <U extends @Nullable Object> Result<U, E> recast() {
        return Chain.retyped(this);
    }

    @Override
    public Problems<E> problems() {
        Tracking.markRead(this, Parts.PROBLEMS);
        return problems;
    }

    @Override
    public Problems<String> warnings() {
        Tracking.markRead(this, Parts.WARNINGS);
        return warnings;
    }

    // The library uses these accessors, because they do not mark anything as read for the monitor.

    Problems<E> peekProblems() {
        return problems;
    }

    Problems<String> peekWarnings() {
        return warnings;
    }

    /** Compares the problems and the warnings. For the monitor, that reads both results. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (other instanceof Result<?, ?> result) {
            ignore();
            result.ignore();
        }
        return other instanceof Err<?, ?> that && problems.equals(that.problems) && warnings.equals(that.warnings);
    }

    @Override
    public int hashCode() {
        return 31 * problems.hashCode() + warnings.hashCode();
    }

    @Override
    public String toString() {
        return "Err(" + problems + (warnings.isEmpty() ? ")" : ", warnings=" + warnings + ")");
    }

    @Serial
    private Object writeReplace() {
        ignore();
        return this;
    }
}
