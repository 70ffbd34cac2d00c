package dev.resultant.internal.support;

import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileLockInterruptionException;
import java.util.concurrent.CancellationException;

/** Decides which exceptions may become problems, and rethrows the others. */
public final class Throwables {
    private Throwables() {}

    /** Whether {@code thrown} reports a failure, and is no fatal error, cancellation, interrupt or end of a block. */
    public static boolean isCatchable(Throwable thrown) {
        return thrown instanceof Exception && !(thrown instanceof CancellationException) && !isInterrupt(thrown);
    }

    private static boolean isInterrupt(Throwable thrown) {
        return thrown instanceof InterruptedException
                || thrown instanceof ClosedByInterruptException
                || thrown instanceof FileLockInterruptionException
                // Only the exact class counts, because its subclasses are time-outs.
                || thrown.getClass() == InterruptedIOException.class;
    }

    /** Sets the thread's interrupt flag again if {@code thrown} is an interrupt, which no caller expects to catch. */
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
