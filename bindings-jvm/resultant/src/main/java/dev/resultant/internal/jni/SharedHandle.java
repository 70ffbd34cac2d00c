package dev.resultant.internal.jni;

import dev.resultant.NativeProblems;

/**
 * A handle that several {@link NativeProblems} read. The last one to leave frees it. One that wants to change the list
 * must {@link #take} it first.
 */
public final class SharedHandle {
    public final Handle handle;
    private int readers = 1;

    public SharedHandle(long address) {
        handle = new Handle(address);
    }

    /** Adds a reader, unless the list has been freed or taken. */
    public synchronized boolean join() {
        if (readers == 0) {
            return false;
        }
        readers++;
        return true;
    }

    public synchronized void leave() {
        if (--readers == 0) {
            handle.close();
        }
    }

    /** Leaves, with a handle that is the caller's alone: this one for the last reader, and otherwise a copy. */
    public synchronized Handle take() {
        Handle own = readers == 1 ? handle : new Handle(handle.borrow(Native::copy));
        readers--;
        return own;
    }
}
