package dev.resultant.internal.monitor;

import dev.resultant.Loss;
import dev.resultant.Problems;
import dev.resultant.Result;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the monitor knows about one result: which parts are still unread, and where they were made. Two trackers are
 * equal if they refer to the same result object, which is how {@link Trackers} finds the tracker of a result.
 */
final class Tracker extends WeakReference<Result<?, ?>> {
    private final int hash;
    private final int problemCount;
    private final int warningCount;

    // Each list is let go once it is read. An error may refer to its own result, which could then never be collected.
    private Problems<?> problems;
    private Problems<String> warnings;

    private @Nullable WatchScope watch;
    private @Nullable Origin origin;
    private long order;

    /** The {@link Parts} that are unread. */
    private int unreadParts;

    // Within an unread part, the positions of the items that were read before they came into this result.
    private BitSet readProblems = ReadMarks.NONE_READ;
    private BitSet readWarnings = ReadMarks.NONE_READ;

    Tracker(
            Result<?, ?> result,
            @Nullable ReferenceQueue<Result<?, ?>> queue,
            Problems<?> problems,
            Problems<String> warnings) {
        super(result, queue);
        this.hash = System.identityHashCode(result);
        this.problemCount = problems.size();
        this.warningCount = warnings.size();
        this.problems = problems;
        this.warnings = warnings;
    }

    /** Records the caller's stack as the origin, and joins {@code scope} if that is still open. */
    synchronized void start(int parts, @Nullable WatchScope scope) {
        unreadParts = parts;
        setOrigin(Origin.here());
        watch = scope != null && scope.add(this) ? scope : null;
    }

    synchronized void markRead(int parts) {
        unreadParts &= ~parts;
        if ((parts & Parts.PROBLEMS) != 0) {
            problems = Problems.of();
            readProblems = ReadMarks.NONE_READ;
        }
        if ((parts & Parts.WARNINGS) != 0) {
            warnings = Problems.of();
            readWarnings = ReadMarks.NONE_READ;
        }
        if (unreadParts == 0) {
            origin = null;
            if (watch != null) {
                watch.remove(this);
            } else if (Trackers.forgetsWhatIsRead()) {
                Trackers.remove(this);
            }
        }
    }

    private void setOrigin(Origin made) {
        origin = made;
        order = made.order();
    }

    /** Appends this result's state to {@code transfer}. Nothing is unread in this result afterwards. */
    synchronized void moveTo(Transfer transfer) {
        moveTo(transfer.problems, Parts.PROBLEMS, problemCount, readProblems);
        moveTo(transfer.warnings, Parts.WARNINGS, warningCount, readWarnings);
        transfer.watch = transfer.watch == null ? watch : transfer.watch;
        markRead(Parts.ALL);
    }

    private void moveTo(ReadMarks marks, int part, int size, BitSet read) {
        if ((unreadParts & part) == 0) {
            marks.appendRead(size);
        } else {
            marks.append(size, read, origin);
        }
    }

    /** Takes on the state of a step's inputs. */
    synchronized void receive(Transfer transfer) {
        // A step can return a result that exists already. Its inputs then had no items, and must change nothing.
        if (transfer.problems.size > 0) {
            readProblems = transfer.problems.read;
            markRead(readProblems.nextClearBit(0) >= problemCount ? Parts.PROBLEMS : 0);
        }
        if (transfer.warnings.size > 0) {
            readWarnings = transfer.warnings.read;
            markRead(readWarnings.nextClearBit(0) >= warningCount ? Parts.WARNINGS : 0);
        }
        Origin first = (unreadParts & Parts.PROBLEMS) != 0 ? transfer.problems.origin : transfer.warnings.origin;
        if (first != null && unreadParts != 0) {
            setOrigin(first);
        }
    }

    synchronized boolean isUnreadOutsideAWatch() {
        return unreadParts != 0 && watch == null;
    }

    /** Stops tracking. The first call returns the loss for the listener, unless the result belongs to a watch. */
    synchronized @Nullable Loss end() {
        return Trackers.remove(this) && watch == null && MonitorSwitch.PROGRAM_MODE != Mode.OFF ? loss() : null;
    }

    /** What would be lost if the result were dropped now. */
    synchronized @Nullable Loss loss() {
        if (unreadParts == 0 || origin == null) {
            return null;
        }
        return new Loss(unreadItems(problems, readProblems), unreadItems(warnings, readWarnings), origin.userFrames());
    }

    private static <E> Problems<E> unreadItems(Problems<E> all, BitSet read) {
        IntStream positions = IntStream.range(0, all.size());
        return Problems.copyOf(
                positions.filter(i -> !read.get(i)).mapToObj(all::get).toList());
    }

    synchronized long order() {
        return order;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (this == other) {
            return true;
        }
        Result<?, ?> result = get();
        return result != null && other instanceof Tracker that && that.refersTo(result);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
