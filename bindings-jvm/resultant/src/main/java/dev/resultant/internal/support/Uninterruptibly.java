package dev.resultant.internal.support;

import java.util.function.BooleanSupplier;

/** Waits uninterruptibly, then restores the interrupt flag. */
public final class Uninterruptibly {
    private Uninterruptibly() {}

    /** Waits until {@code done} is true. The caller must be synchronized on {@code lock}. */
    public static void waitUntil(Object lock, BooleanSupplier done) {
        boolean interrupted = false;
        while (!done.getAsBoolean()) {
            try {
                lock.wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
