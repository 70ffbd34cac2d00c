package dev.resultant.internal.jni;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.function.LongFunction;

/**
 * Owns one native handle. The address is used only under the cell's lock or after it was taken out for good, so no
 * race with a close or the cleaner can reach freed memory.
 */
public final class Handle {
    static final Cleaner CLEANER = Cleaner.create();

    private final Cell cell;
    private final Cleaner.Cleanable cleanable;

    private static final class Cell implements Runnable {
        long address;

        synchronized long take() {
            long taken = address;
            address = 0;
            return taken;
        }

        @Override
        public void run() {
            long taken = take();
            if (taken != 0) {
                Native.free(taken);
            }
        }
    }

    public Handle(long address) {
        cell = new Cell();
        synchronized (cell) {
            cell.address = address;
        }
        cleanable = CLEANER.register(this, cell);
    }

    /** Calls {@code call} with the address, under the lock. So it must not run any of the user's code. */
    public <R> R borrow(LongFunction<R> call) {
        try {
            synchronized (cell) {
                return call.apply(live(cell.address));
            }
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** Gives the handle to a call that consumes it, and keeps the handle that this returns. */
    public void replace(LongFunction<Long> call) {
        try {
            synchronized (cell) {
                cell.address = call.apply(live(cell.take()));
            }
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** The caller owns the handle from now on. */
    public long take() {
        try {
            return live(cell.take());
        } finally {
            close();
            Reference.reachabilityFence(this);
        }
    }

    public void close() {
        cleanable.clean();
    }

    /** Applies {@code describe} to the address, or returns "closed". */
    public String describe(LongFunction<String> describe) {
        synchronized (cell) {
            return cell.address == 0 ? "closed" : borrow(describe);
        }
    }

    private static long live(long address) {
        if (address == 0) {
            throw alreadyClosed();
        }
        return address;
    }

    public static IllegalStateException alreadyClosed() {
        return new IllegalStateException("this handle was closed, released, or consumed by an earlier step");
    }
}
