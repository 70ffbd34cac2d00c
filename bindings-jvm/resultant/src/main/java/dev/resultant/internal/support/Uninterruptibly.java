package dev.resultant.internal.support;

import java.util.function.BooleanSupplier;

/** A wait that an interrupt cannot cut short, and does not get lost in. */
public final class Uninterruptibly {
    private Uninterruptibly() {}

    /** The caller holds the monitor of {@code lock}. */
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
