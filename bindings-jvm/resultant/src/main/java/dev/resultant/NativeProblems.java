package dev.resultant;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.internal.jni.Handle;
import dev.resultant.internal.jni.Native;
import dev.resultant.internal.jni.SharedHandle;
import dev.resultant.internal.wire.WireReader;
import dev.resultant.internal.wire.WireWriter;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A list of problems, or of warnings, in the native core. It outlives the {@link
 * NativeResult} that it came from and needs its own {@link #close}. Any use after that throws {@link
 * IllegalStateException}. Safe to share between threads.
 */
@CheckReturnValue
public final class NativeProblems implements AutoCloseable {
    private final boolean warnings;
    private final Object lock = new Object();

    /** Null once this is closed. */
    private @Nullable Handle handle;

    /** The shared handle that this list reads until it is first changed. All lists of one result share one copy. */
    private @Nullable SharedHandle shared;

    NativeProblems(SharedHandle shared, boolean warnings) {
        this.shared = shared;
        this.handle = shared.handle;
        this.warnings = warnings;
    }

    /** An empty list, to {@link #add} to. */
    public static NativeProblems create() {
        try (NativeResult nothing = NativeResult.ok()) {
            return nothing.problems();
        }
    }

    /** Appends a problem of {@code error}, or a whole {@link Problem}. Among warnings, it becomes a warning. */
    public void add(Object error) {
        Problem<?> problem = NativeResult.problemOf(error);
        byte[] encoded = NativeResult.encoded(warnings ? problem.asText(Severity.WARNING) : problem);
        synchronized (lock) {
            own().replace(address -> Native.step(address, warnings ? Native.WARN_OR_NOTE : Native.FAIL, encoded, null));
        }
    }

    /** How many there are. */
    public int size() {
        return borrow(address -> Native.count(address, warnings));
    }

    /** Whether there are none. */
    public boolean isEmpty() {
        return size() == 0;
    }

    /**
     * A copy of the problem at {@code index}.
     *
     * @throws IndexOutOfBoundsException if there is none
     */
    public Problem<Object> get(int index) {
        byte[] stream = borrow(address -> Native.readProblem(address, warnings, index));
        Problems<Object> found = new WireReader(stream).problems(warnings ? Severity.WARNING : Severity.ERROR);
        if (found.isEmpty()) {
            throw new IndexOutOfBoundsException("index " + index + " is not in a list of " + size());
        }
        return found.get(0);
    }

    /** A copy of them all. */
    public Problems<Object> toProblems() {
        Result<?, Object> copy = new WireReader(borrow(address -> Native.read(address, false))).result();
        copy.ignore();
        return Problems.copyOf(warnings ? copy.warnings() : copy.problems());
    }

    /** Frees the handle. Closing again does nothing. */
    @Override
    public void close() {
        synchronized (lock) {
            if (shared != null) {
                shared.leave();
            } else if (handle != null) {
                handle.close();
            }
            shared = null;
            handle = null;
        }
    }

    @Override
    public String toString() {
        synchronized (lock) {
            return "NativeProblems("
                    + (handle == null
                            ? "closed"
                            : handle.describe(address -> toProblems().toString())) + ")";
        }
    }

    /** Consumes this list, and gives the handle of a failure with its problems. */
    long intoFailure() {
        try (this) {
            if (warnings || isEmpty()) {
                return Native.make(new WireWriter()
                        .result(ignored(Result.fromProblems(toProblems())), true)
                        .finish());
            }
            synchronized (lock) {
                return own().take();
            }
        }
    }

    private <R> R borrow(LongFunction<R> call) {
        synchronized (lock) {
            return open().borrow(call);
        }
    }

    private Handle own() {
        if (shared != null) {
            handle = shared.take();
            shared = null;
        }
        return open();
    }

    private Handle open() {
        if (handle == null) {
            throw Handle.alreadyClosed();
        }
        return handle;
    }

    private static Result<?, ?> ignored(Result<?, ?> result) {
        result.ignore();
        return result;
    }
}
