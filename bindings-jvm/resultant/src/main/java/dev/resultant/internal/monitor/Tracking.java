package dev.resultant.internal.monitor;

import static dev.resultant.internal.model.ModelAccess.MODEL;

import dev.resultant.Problems;
import dev.resultant.Result;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * The calls by which results and their operations keep the monitor up to date.
 *
 * <p>The public methods are small enough to inline, and do nothing while {@link MonitorSwitch#isOn} is false. The JIT
 * then compiles none of the monitor into a chain.
 */
// The fences keep a result from being reported while its tracker changes. Nothing before them throws.
@SuppressWarnings("ReachabilityFenceUsage")
public final class Tracking {
    private Tracking() {}

    /** Returns {@code result} if the monitor is on. Otherwise returns null, so that the JIT need not keep the result. */
    public static @Nullable Result<?, ?> ifOn(Result<?, ?> result) {
        return MonitorSwitch.isOn() ? result : null;
    }

    /** Starts to track a new result, if it has something to read. The caller has checked that the monitor is on. */
    public static void start(Result<?, ?> result, Problems<?> problems, Problems<String> warnings) {
        Trackers.add(result, problems, warnings, WatchScope.current());
    }

    /** Records that the program has read these {@link Parts} of the result. */
    public static void markRead(Result<?, ?> result, int parts) {
        if (MonitorSwitch.isOn()) {
            markTrackerRead(result, parts);
        }
    }

    /** Moves what is unread in a step's input to its result, and returns that result. */
    public static <R extends Result<?, ?>> R handOver(@Nullable Result<?, ?> from, R to) {
        return MonitorSwitch.isOn() && from != null && from != to ? receive(release(from, null), to) : to;
    }

    /** Does the same for a step with two inputs. */
    public static <R extends Result<?, ?>> R handOver(@Nullable Result<?, ?> first, Result<?, ?> second, R to) {
        return MonitorSwitch.isOn() ? receive(release(second, first == null ? null : release(first, null)), to) : to;
    }

    /** Moves what is unread in one input to the end of {@code transfer}, or to a new transfer if that is null. */
    public static @Nullable Transfer release(Result<?, ?> from, @Nullable Transfer transfer) {
        return MonitorSwitch.isOn() ? moveTo(transfer, from) : transfer;
    }

    /** {@link #release} for {@code lenient}. */
    public static @Nullable Transfer releaseAsWarnings(Result<?, ?> from) {
        Transfer transfer = release(from, null);
        if (transfer != null) {
            transfer.moveProblemsToWarnings();
        }
        return transfer;
    }

    /** {@link #release} for {@code strict}. */
    public static @Nullable Transfer releaseAsProblems(Result<?, ?> from) {
        Transfer transfer = release(from, null);
        if (transfer != null) {
            transfer.moveWarningsToProblems(MODEL.peekWarnings(from));
        }
        return transfer;
    }

    /** Gives {@code to} what its inputs released, and returns it. An item that was read in an input stays read. */
    public static <R extends Result<?, ?>> R receive(@Nullable Transfer transfer, R to) {
        if (transfer != null) {
            applyTo(transfer, to);
        }
        return to;
    }

    private static void markTrackerRead(Result<?, ?> result, int parts) {
        Tracker tracker = Trackers.find(result);
        if (tracker != null) {
            tracker.markRead(parts);
        }
        Reference.reachabilityFence(result);
    }

    private static Transfer moveTo(@Nullable Transfer earlier, Result<?, ?> from) {
        Transfer transfer = earlier == null ? new Transfer() : earlier;
        Tracker tracker = Trackers.find(from);
        if (tracker != null) {
            tracker.moveTo(transfer);
        } else if (Trackers.forgetsWhatIsRead()) {
            transfer.problems.appendRead(MODEL.peekProblems(from).size());
            transfer.warnings.appendRead(MODEL.peekWarnings(from).size());
        } else {
            transfer.problems.appendUnread(MODEL.peekProblems(from).size(), null);
            transfer.warnings.appendUnread(MODEL.peekWarnings(from).size(), null);
        }
        Reference.reachabilityFence(from);
        return transfer;
    }

    private static boolean wasTracked(Result<?, ?> result) {
        return MonitorSwitch.PROGRAM_MODE.partsToRead(MODEL.peekProblems(result), MODEL.peekWarnings(result)) != 0;
    }

    private static void applyTo(Transfer transfer, Result<?, ?> to) {
        Tracker tracker = Trackers.find(to);
        if (tracker == null && transfer.watch != null && transfer.watch.isOpen() && !wasTracked(to)) {
            // A result that another thread makes from a watched one belongs to the same watch.
            tracker = Trackers.add(to, MODEL.peekProblems(to), MODEL.peekWarnings(to), transfer.watch);
        }
        if (tracker != null) {
            tracker.receive(transfer);
        }
        Reference.reachabilityFence(to);
    }
}
