package dev.resultant;

import java.util.function.BooleanSupplier;

/** A wait that an interrupt cannot cut short, and does not get lost in. */
final class Waiting {
    private Waiting() {}

    /** The caller holds the monitor of {@code lock}. */
    static void until(Object lock, BooleanSupplier done) {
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
