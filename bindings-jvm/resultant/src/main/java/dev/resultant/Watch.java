package dev.resultant;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the results that one thread makes, and those made from them on any thread, with no need of garbage collection.
 * {@link Monitor#watch} starts one. Of nested watches the innermost gets a result, and the listener never does.
 */
public final class Watch implements AutoCloseable {
    private static final ThreadLocal<@Nullable Watch> CURRENT = new ThreadLocal<>();

    private final Monitor.Mode mode;
    private final @Nullable Watch outer;
    private final Set<Duty> owing = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean open = new AtomicBoolean(true);
    private volatile @Nullable List<Loss> atClose;

    private Watch(Monitor.Mode mode, @Nullable Watch outer) {
        this.mode = mode;
        this.outer = outer;
    }

    static Watch start(Monitor.Mode mode) {
        Watch watch = new Watch(mode, current());
        CURRENT.set(watch);
        Duty.countWatch(1);
        return watch;
    }

    /** The results that are unread now, or that were when this watch was closed, oldest first. */
    public List<Loss> unobserved() {
        List<Loss> last = atClose;
        if (last != null) {
            return last;
        }
        return List.copyOf(owing).stream()
                .sorted(Comparator.comparingLong(Duty::order))
                .map(Duty::loss)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Stops watching. */
    @Override
    public void close() {
        if (open.getAndSet(false)) {
            atClose = unobserved();
            owing.clear();
            if (CURRENT.get() == this) {
                CURRENT.set(outer);
            }
            Duty.countWatch(-1);
        }
    }

    static @Nullable Watch current() {
        Watch watch = CURRENT.get();
        while (watch != null && !watch.isOpen()) {
            watch = watch.outer;
        }
        return watch;
    }

    Monitor.Mode mode() {
        return mode;
    }

    boolean isOpen() {
        return open.get();
    }

    boolean add(Duty duty) {
        return isOpen() && owing.add(duty);
    }

    void remove(Duty duty) {
        owing.remove(duty);
    }
}
