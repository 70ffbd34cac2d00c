package dev.resultant;

/** A native list that several {@link NativeProblems} read. The last to leave frees it, and one that changes it must own it. */
final class SharedList {
    final Handle handle;
    private int readers = 1;

    SharedList(long address) {
        handle = new Handle(address);
    }

    /** Adds a reader, unless the list has been freed or taken. */
    synchronized boolean join() {
        if (readers == 0) {
            return false;
        }
        readers++;
        return true;
    }

    synchronized void leave() {
        if (--readers == 0) {
            handle.close();
        }
    }

    /** Leaves, with a handle that is the caller's alone: this one for the last reader, and otherwise a copy. */
    synchronized Handle take() {
        Handle own = readers == 1 ? handle : new Handle(handle.borrow(Native::copy));
        readers--;
        return own;
    }
}
