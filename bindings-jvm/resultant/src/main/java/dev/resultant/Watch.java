package dev.resultant;

import dev.resultant.internal.monitor.Mode;
import dev.resultant.internal.monitor.WatchScope;
import java.util.List;

/**
 * Tracks the results that one thread makes, and those made from them on any thread, with no need of garbage collection.
 * {@link Monitor#watch} starts one. Of nested watches the innermost gets a result, and the listener never does.
 */
public final class Watch implements AutoCloseable {
    private final WatchScope scope;

    Watch(Mode mode) {
        scope = WatchScope.start(mode);
    }

    /** The results that are unread now, or that were when this watch was closed, oldest first. */
    public List<Loss> unobserved() {
        return scope.unobserved();
    }

    /** Stops watching. */
    @Override
    public void close() {
        scope.close();
    }
}
