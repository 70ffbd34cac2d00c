package dev.resultant.internal.support;

import static java.util.Objects.requireNonNullElse;

import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileLockInterruptionException;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;

/** Decides which exceptions may become problems, and rethrows the others. */
public final class Throwables {
    /** What OkHttp and Okio say when they throw a plain {@link InterruptedIOException} for a time-out. */
    private static final Pattern TIME_OUT = Pattern.compile("(?i)timeout|timed out|deadline");

    /** The classes that {@code bind} throws to leave its block, in Java and in Kotlin. */
    private static final Set<String> EXITS = Set.of("dev.resultant.Binding$Exit", "dev.resultant.kotlin.BindingExit");

    /** Ends the walk of wrappers that are each other's cause. */
    private static final int MOST_WRAPPERS = 100;

    private Throwables() {}

    /** Whether {@code thrown} reports a failure, and is no fatal error, cancellation, interrupt or end of a block. */
    public static boolean isCatchable(Throwable thrown) {
        Throwable cause = unwrapped(thrown);
        // A block does not know its exit inside a wrapper, and has recorded the failure already.
        boolean isFatal =
                cause instanceof Error && !EXITS.contains(cause.getClass().getName());
        return thrown instanceof Exception
                && !isFatal
                && !(cause instanceof CancellationException)
                && !isInterrupt(cause);
    }

    /** What a future's task threw, if {@code thrown} is the wrapper of {@code get} or {@code join}; or else itself. */
    public static Throwable unwrapped(Throwable thrown) {
        Throwable inner = thrown;
        for (int i = 0; i < MOST_WRAPPERS && isWrapper(inner); i++) {
            inner = requireNonNullElse(inner.getCause(), inner);
        }
        return inner;
    }

    private static boolean isWrapper(Throwable thrown) {
        return thrown instanceof ExecutionException || thrown instanceof CompletionException;
    }

    private static boolean isInterrupt(Throwable thrown) {
        return thrown instanceof InterruptedException
                || thrown instanceof ClosedByInterruptException
                || thrown instanceof FileLockInterruptionException
                // Only the exact class counts, because its subclasses are time-outs.
                || (thrown.getClass() == InterruptedIOException.class && !isTimeOut(thrown));
    }

    /** The JDK's pipes clear the thread's flag before they throw, so a clear flag alone does not show a time-out. */
    private static boolean isTimeOut(Throwable thrown) {
        return !Thread.currentThread().isInterrupted()
                && !(thrown.getCause() instanceof InterruptedException)
                && TIME_OUT.matcher(String.valueOf(thrown.getMessage())).find();
    }

    /**
     * Sets the thread's interrupt flag again if {@code thrown} is an interrupt, which no caller expects to catch. One in
     * a future's wrapper was another thread's.
     */
    public static void restoreInterrupt(Throwable thrown) {
        if (isInterrupt(thrown)) {
            Thread.currentThread().interrupt();
        }
    }

    /** Throws {@code thrown} as it is, checked or not. The return type lets a caller end with a throw statement. */
    @SuppressWarnings("unchecked")
    public static <X extends Throwable> RuntimeException rethrow(Throwable thrown) throws X {
        throw (X) thrown;
    }
}
