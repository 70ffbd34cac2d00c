package dev.resultant.internal.monitor;

import dev.resultant.Loss;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The state behind a {@code Watch}: the trackers of its results that still have something unread. */
public final class WatchScope {
    private static final ThreadLocal<@Nullable WatchScope> CURRENT = new ThreadLocal<>();

    private final Mode mode;
    private final @Nullable WatchScope outer;
    private final Set<Tracker> unread = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean open = new AtomicBoolean(true);
    private volatile @Nullable List<Loss> atClose;

    private WatchScope(Mode mode, @Nullable WatchScope outer) {
        this.mode = mode;
        this.outer = outer;
    }

    public static WatchScope start(Mode mode) {
        WatchScope watch = new WatchScope(mode, current());
        CURRENT.set(watch);
        MonitorSwitch.countWatch(1);
        return watch;
    }

    /** The results that are unread now, or that were when this watch was closed, oldest first. */
    public List<Loss> unobserved() {
        List<Loss> last = atClose;
        if (last != null) {
            return last;
        }
        return List.copyOf(unread).stream()
                .sorted(Comparator.comparingLong(Tracker::order))
                .map(Tracker::loss)
                .filter(Objects::nonNull)
                .toList();
    }

    public void close() {
        if (open.getAndSet(false)) {
            atClose = unobserved();
            unread.clear();
            if (CURRENT.get() == this) {
                CURRENT.set(outer);
            }
            MonitorSwitch.countWatch(-1);
        }
    }

    /** The innermost open watch of this thread. */
    static @Nullable WatchScope current() {
        WatchScope watch = CURRENT.get();
        while (watch != null && !watch.isOpen()) {
            watch = watch.outer;
        }
        return watch;
    }

    Mode mode() {
        return mode;
    }

    boolean isOpen() {
        return open.get();
    }

    boolean add(Tracker tracker) {
        return isOpen() && unread.add(tracker);
    }

    void remove(Tracker tracker) {
        unread.remove(tracker);
    }
}
