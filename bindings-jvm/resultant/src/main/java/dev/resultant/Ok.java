package dev.resultant;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.internal.monitor.MonitorSwitch;
import dev.resultant.internal.monitor.Parts;
import dev.resultant.internal.monitor.Tracking;
import java.io.Serial;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A success. {@link Result#ok(Object)} makes one.
 *
 * @param value the value, which may be null
 * @param warnings the warnings and notes, in order
 * @param <T> the type of the value
 * @param <E> the type of the errors that it might have had
 */
@CheckReturnValue
public record Ok<T extends @Nullable Object, E>(T value, Problems<String> warnings) implements Result<T, E> {
    /** Makes a success. Errors given as {@code warnings} become warnings. */
    public Ok(T value, Problems<String> warnings) {
        this.value = value;
        this.warnings = requireNonNull(warnings, "warnings").asWarnings();
        if (MonitorSwitch.isOn()) {
            Tracking.start(this, Problems.of(), this.warnings);
        }
    }

    /** The value. */
    @Override
    public T value() {
        Tracking.markRead(this, Parts.CHECK);
        return value;
    }

    /** None. */
    @Override
    public Problems<E> problems() {
        Tracking.markRead(this, Parts.CHECK);
        return Problems.of();
    }

    @Override
    public Problems<String> warnings() {
        Tracking.markRead(this, Parts.WARNINGS);
        return warnings;
    }

    // The library uses these accessors, because they do not mark anything as read for the monitor.

    T peekValue() {
        return value;
    }

    Problems<String> peekWarnings() {
        return warnings;
    }

    /** Compares the values and the warnings. For the monitor, that reads both results. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (other instanceof Result<?, ?> result) {
            ignore();
            result.ignore();
        }
        return other instanceof Ok<?, ?> that && Objects.equals(value, that.value) && warnings.equals(that.warnings);
    }

    @Override
    public int hashCode() {
        return 31 * Objects.hashCode(value) + warnings.hashCode();
    }

    @Override
    public String toString() {
        return "Ok(" + value + (warnings.isEmpty() ? ")" : ", warnings=" + warnings + ")");
    }

    @Serial
    private Object writeReplace() {
        ignore();
        return this;
    }
}
