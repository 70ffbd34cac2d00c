package dev.resultant;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gathers problems and warnings from ordinary statements, in the order in which they are added. Several threads may
 * add to one collector.
 *
 * @param <E> the type of the errors
 */
@CheckReturnValue
public sealed class Collector<E> permits Binding {
    // This result holds all that was found so far, so the monitor reports an abandoned collector as a dropped result.
    private @Nullable Result<Boolean, E> found;
    private boolean ended;

    /** Makes an empty collector. */
    public Collector() {}

    /** Records the problems and warnings of {@code result}. Returns its value, or null for a failure. */
    @CanIgnoreReturnValue
    public final synchronized <T extends @Nullable Object> @Nullable T take(Result<T, ? extends E> result) {
        requireNonNull(result, "result");
        requireOpen();
        if (Chain.isClean(result)) {
            result.ignore();
        } else {
            found = Chain.joined(found, result, true);
        }
        return result instanceof Ok ? Chain.peekValue(result) : null;
    }

    /** Records a problem of {@code error}. */
    public final void add(E error) {
        add(Problem.<E>of(error));
    }

    /** Records a problem. */
    public final void add(Problem<? extends E> problem) {
        take(Result.<Boolean, E>problem(problem));
    }

    /** Records a warning. */
    public final void warn(String warning) {
        take(Result.<E>ok().warn(warning));
    }

    /** Records a warning with the fields of {@code warning}. */
    public final void warn(Problem<?> warning) {
        take(Result.<E>ok().warn(warning));
    }

    /** Records a note. */
    public final void note(String note) {
        take(Result.<E>ok().note(note));
    }

    /** Records a note with the fields of {@code note}. */
    public final void note(Problem<?> note) {
        take(Result.<E>ok().note(note));
    }

    /** Whether no problem has been recorded. */
    public final synchronized boolean isOk() {
        return !(found instanceof Err);
    }

    /** What has been recorded so far, with {@code value} if all is well. The collector stays usable. */
    public final synchronized <T extends @Nullable Object> Result<T, E> finish(T value) {
        return found == null ? Result.ok(value) : Chain.joined(null, found, value);
    }

    /** As {@link #finish}, with a value that {@code f} makes only if all is well. */
    public final <T extends @Nullable Object> Result<T, E> finishWith(Supplier<? extends T> f) {
        requireNonNull(f, "f");
        // A collector that has failed stays failed, so the placeholder value is never seen.
        return isOk() ? finish(f.get()) : Chain.retyped(finish(false));
    }

    final synchronized void end() {
        ended = true;
    }

    private void requireOpen() {
        if (ended) {
            throw new IllegalStateException("this binding's block has ended, so what is given to it now would be lost");
        }
    }
}
