package dev.resultant.internal.monitor;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.resultant.Problems;
import dev.resultant.Result;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The table of all trackers. They are kept beside the results, by identity, so that a result needs no field for one. */
// The fences keep a result from being reported while its tracker changes. Nothing before them throws.
@SuppressWarnings("ReachabilityFenceUsage")
final class Trackers {
    private static final Map<Tracker, Tracker> LIVE = new ConcurrentHashMap<>();
    private static final ReferenceQueue<Result<?, ?>> DROPPED = new ReferenceQueue<>();

    private Trackers() {}

    /** Adds a tracker for {@code result}. Returns null if the result has nothing to read, or is not monitored. */
    @CanIgnoreReturnValue
    static @Nullable Tracker add(
            Result<?, ?> result, Problems<?> problems, Problems<String> warnings, @Nullable WatchScope watch) {
        Mode mode = watch == null ? MonitorSwitch.PROGRAM_MODE : watch.mode();
        int parts = mode.partsToRead(problems, warnings);
        if (parts == 0 || LossReporter.isListening()) {
            return null;
        }
        Tracker tracker = new Tracker(result, DROPPED, problems, warnings);
        tracker.start(parts, watch);
        LIVE.put(tracker, tracker);
        LossReporter.start();
        sweep();
        Reference.reachabilityFence(result);
        return tracker;
    }

    /**
     * Takes on two trackers whose results are gone, for the one that was added. The reporter's one thread could not keep
     * up with many threads that make results.
     */
    private static void sweep() {
        for (int i = 0; i < 2 && DROPPED.poll() instanceof Tracker gone; i++) {
            if (gone.isUnreadOutsideAWatch()) {
                Backlog.add(gone);
            } else {
                remove(gone);
            }
        }
    }

    static @Nullable Tracker find(Result<?, ?> result) {
        return LIVE.get(new Tracker(result, null, Problems.of(), Problems.of()));
    }

    /**
     * Whether a result with no tracker has been read. That holds if the monitor is on for the whole program, which tracks
     * every result from the start. Otherwise such a result was made outside any watch.
     */
    static boolean forgetsWhatIsRead() {
        return MonitorSwitch.PROGRAM_MODE != Mode.OFF;
    }

    /** Returns whether the tracker was in the table. */
    @CanIgnoreReturnValue
    static boolean remove(Tracker tracker) {
        return LIVE.remove(tracker) != null;
    }

    /** Waits until the garbage collector finds that a tracked result was dropped. Returns null if the time is up first. */
    static @Nullable Tracker nextDropped(long millis) throws InterruptedException {
        Tracker waiting = Backlog.poll();
        return waiting != null ? waiting : (Tracker) DROPPED.remove(millis);
    }

    /** Whether any result could still end as a loss for the listener. */
    static boolean anyToReport() {
        return MonitorSwitch.PROGRAM_MODE != Mode.OFF
                && LIVE.keySet().stream().anyMatch(Tracker::isUnreadOutsideAWatch);
    }

    /** The trackers of all results that are alive, or dropped and not yet reported, oldest first. */
    static List<Tracker> outstanding() {
        return LIVE.keySet().stream()
                .sorted(Comparator.comparingLong(Tracker::order))
                .toList();
    }
}
