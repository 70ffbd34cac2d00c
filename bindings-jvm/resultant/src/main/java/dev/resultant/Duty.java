package dev.resultant;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the monitor knows of one result: which parts somebody still has to look at, and where they were made.
 *
 * <p>Duties are kept beside the results, by identity, so that a result is no larger for them. Each entry point tests
 * {@link #on} and is small enough to inline; while that stays false, the JIT compiles nothing else of the monitor.
 */
@SuppressWarnings("ReachabilityFenceUsage") // A fence keeps a result from being reported in mid-update; nothing throws.
final class Duty extends WeakReference<Result<?, ?>> {
    static final int PROBLEMS = 1;
    static final int WARNINGS = 2;
    static final int CHECK = 4;
    static final int ALL = PROBLEMS | WARNINGS | CHECK;

    private static final BitSet NONE_SETTLED = new BitSet();
    private static final Map<Duty, Duty> LIVE = new ConcurrentHashMap<>();
    private static final ReferenceQueue<Result<?, ?>> DROPPED = new ReferenceQueue<>();
    private static final AtomicLong OPENED = new AtomicLong();
    private static final Monitor.Mode MODE = Monitor.Mode.configured();

    /**
     * A switch that is thrown once, at the first watch. The JIT treats a call site's target as a constant and recompiles
     * if it changes. A test of a mere field would keep it from removing a chain's intermediate objects.
     */
    private static final MutableCallSite EVER_WATCHED = new MutableCallSite(MethodType.methodType(void.class));

    private static final MethodHandle NEVER = EVER_WATCHED.getTarget();
    private static volatile int watches;

    private final int hash;
    private final Problems<?> problems;
    private final Problems<String> warnings;
    private @Nullable Watch watch;
    private @Nullable Origin origin;
    private int owed;

    // Of the parts that are owed, the positions that were settled before they came into this result.
    private BitSet settledProblems = NONE_SETTLED;
    private BitSet settledWarnings = NONE_SETTLED;

    private record Origin(long order, Throwable stack) {}

    /** What the inputs of a step hand to its result, whose lists start with theirs, joined in order. */
    static final class Transfer {
        private Side problems = new Side();
        private Side warnings = new Side();
        private @Nullable Watch watch;
    }

    private static final class Side {
        final BitSet settled = new BitSet();
        int size;

        @Nullable
        Origin origin;

        void append(int more, BitSet settledOfThem, @Nullable Origin from) {
            settledOfThem.stream().forEach(position -> settled.set(size + position));
            size += more;
            origin = origin == null && settledOfThem.nextClearBit(0) < more ? from : origin;
        }

        void appendSettled(int more) {
            settled.set(size, size + more);
            size += more;
        }

        void appendOne(Side from, int position) {
            if (from.settled.get(position)) {
                appendSettled(1);
            } else {
                append(1, NONE_SETTLED, from.origin);
            }
        }
    }

    private Duty(
            Result<?, ?> result,
            @Nullable ReferenceQueue<Result<?, ?>> queue,
            Problems<?> problems,
            Problems<String> warnings) {
        super(result, queue);
        this.hash = System.identityHashCode(result);
        this.problems = problems;
        this.warnings = warnings;
    }

    static synchronized void countWatch(int change) {
        watches = watches + change;
        if (EVER_WATCHED.getTarget() == NEVER) {
            EVER_WATCHED.setTarget(MethodHandles.empty(NEVER.type()));
            MutableCallSite.syncAll(new MutableCallSite[] {EVER_WATCHED});
        }
    }

    static boolean on() {
        return MODE != Monitor.Mode.OFF || (EVER_WATCHED.getTarget() != NEVER && watches > 0);
    }

    /** {@code result} while the monitor is on. A step that holds only this lets the JIT forget its receiver early. */
    static @Nullable Result<?, ?> tracked(Result<?, ?> result) {
        return on() ? result : null;
    }

    /** Starts to track a new result, if it has something to lose and this thread is monitored. */
    static void open(Result<?, ?> result, Problems<?> problems, Problems<String> warnings) {
        open(result, problems, warnings, Watch.current());
    }

    @CanIgnoreReturnValue
    private static @Nullable Duty open(
            Result<?, ?> result, Problems<?> problems, Problems<String> warnings, @Nullable Watch watch) {
        Monitor.Mode mode = watch == null ? MODE : watch.mode();
        int unchecked = mode == Monitor.Mode.ALL ? CHECK : 0;
        int owed = (problems.isEmpty() ? unchecked : PROBLEMS) | (warnings.isEmpty() ? 0 : WARNINGS);
        if (owed == 0 || mode == Monitor.Mode.OFF || Reporter.isListening()) {
            return null;
        }
        Duty duty = new Duty(result, DROPPED, problems, warnings);
        synchronized (duty) {
            duty.owed = owed;
            duty.origin = new Origin(OPENED.incrementAndGet(), new Throwable());
            duty.watch = watch != null && watch.add(duty) ? watch : null;
        }
        LIVE.put(duty, duty);
        Reporter.start();
        Reference.reachabilityFence(result);
        return duty;
    }

    /** Somebody has looked at these parts. */
    static void settle(Result<?, ?> result, int parts) {
        if (on()) {
            discharge(result, parts);
        }
    }

    static <R extends Result<?, ?>> R handOver(@Nullable Result<?, ?> from, R to) {
        return on() && from != null && from != to ? assume(release(from, null), to) : to;
    }

    static <R extends Result<?, ?>> R handOver(@Nullable Result<?, ?> first, Result<?, ?> second, R to) {
        return on() ? assume(release(second, first == null ? null : release(first, null)), to) : to;
    }

    /** Frees an input of its duty, and adds that to {@code sum}. */
    static @Nullable Transfer release(Result<?, ?> from, @Nullable Transfer sum) {
        return on() ? addTo(sum, from) : sum;
    }

    /** {@link #release} for {@code lenient}, which appends the problems to the warnings. */
    static @Nullable Transfer releaseAsWarnings(Result<?, ?> from) {
        Transfer sum = release(from, null);
        if (sum != null) {
            sum.warnings.append(sum.problems.size, sum.problems.settled, sum.problems.origin);
            sum.problems = new Side();
        }
        return sum;
    }

    /** {@link #release} for {@code strict}, which leaves the notes, and makes new, unread problems of the rest. */
    static @Nullable Transfer releaseAsProblems(Result<?, ?> from) {
        Transfer sum = release(from, null);
        if (sum != null) {
            Side notes = new Side();
            Problems<String> all = Chain.warningsOf(from);
            for (int i = 0; i < all.size(); i++) {
                if (all.get(i).severity() == Severity.NOTE) {
                    notes.appendOne(sum.warnings, i);
                } else {
                    sum.problems.append(1, NONE_SETTLED, null);
                }
            }
            sum.warnings = notes;
        }
        return sum;
    }

    /** Gives {@code to} what its inputs released. What was settled in them stays settled. */
    static <R extends Result<?, ?>> R assume(@Nullable Transfer sum, R to) {
        if (sum != null) {
            inherit(sum, to);
        }
        return to;
    }

    private static void discharge(Result<?, ?> result, int parts) {
        Duty duty = of(result);
        if (duty != null) {
            duty.discharge(parts);
        }
        Reference.reachabilityFence(result);
    }

    private static Transfer addTo(@Nullable Transfer earlier, Result<?, ?> from) {
        Transfer sum = earlier == null ? new Transfer() : earlier;
        Duty duty = of(from);
        if (duty == null) {
            sum.problems.append(Chain.problemsOf(from).size(), NONE_SETTLED, null);
            sum.warnings.append(Chain.warningsOf(from).size(), NONE_SETTLED, null);
        } else {
            duty.moveTo(sum);
        }
        Reference.reachabilityFence(from);
        return sum;
    }

    private synchronized void moveTo(Transfer sum) {
        moveTo(sum.problems, PROBLEMS, problems.size(), settledProblems);
        moveTo(sum.warnings, WARNINGS, warnings.size(), settledWarnings);
        sum.watch = sum.watch == null ? watch : sum.watch;
        discharge(ALL);
    }

    private void moveTo(Side side, int part, int size, BitSet settled) {
        if ((owed & part) == 0) {
            side.appendSettled(size);
        } else {
            side.append(size, settled, origin);
        }
    }

    private static void inherit(Transfer sum, Result<?, ?> to) {
        Duty duty = of(to);
        if (duty == null && sum.watch != null && sum.watch.isOpen()) {
            // A watched result that is taken further on another thread stays with its watch.
            duty = open(to, Chain.problemsOf(to), Chain.warningsOf(to), sum.watch);
        }
        if (duty != null) {
            duty.takeOver(sum);
        }
        Reference.reachabilityFence(to);
    }

    private synchronized void takeOver(Transfer sum) {
        // A step can give back a result that exists already. Its inputs then had nothing, and change nothing.
        if (sum.problems.size > 0) {
            settledProblems = sum.problems.settled;
            discharge(settledProblems.nextClearBit(0) >= problems.size() ? PROBLEMS : 0);
        }
        if (sum.warnings.size > 0) {
            settledWarnings = sum.warnings.settled;
            discharge(settledWarnings.nextClearBit(0) >= warnings.size() ? WARNINGS : 0);
        }
        Origin first = (owed & PROBLEMS) != 0 ? sum.problems.origin : sum.warnings.origin;
        origin = first == null ? origin : first;
    }

    private static @Nullable Duty of(Result<?, ?> result) {
        return LIVE.get(new Duty(result, null, Problems.of(), Problems.of()));
    }

    private synchronized void discharge(int parts) {
        owed &= ~parts;
        if (owed == 0 && watch != null) {
            watch.remove(this);
        }
    }

    /** Waits until the garbage collector finds a tracked result dropped. Null if the time is up first. */
    static @Nullable Duty nextDropped(long millis) throws InterruptedException {
        return (Duty) DROPPED.remove(millis);
    }

    /** Whether any result could still end as a loss for the listener. */
    static boolean anyToReport() {
        return MODE != Monitor.Mode.OFF && LIVE.keySet().stream().anyMatch(Duty::isOwedToListener);
    }

    private synchronized boolean isOwedToListener() {
        return owed != 0 && watch == null;
    }

    /** The duties of all results that are alive, or dropped and not yet reported, oldest first. */
    static List<Duty> outstanding() {
        return LIVE.keySet().stream()
                .sorted(Comparator.comparingLong(Duty::order))
                .toList();
    }

    /** Stops tracking. Gives what was lost, once only, unless a watch has it. */
    synchronized @Nullable Loss end() {
        return LIVE.remove(this) != null && watch == null && MODE != Monitor.Mode.OFF ? loss() : null;
    }

    /** What would be lost if the result were dropped now. */
    synchronized @Nullable Loss loss() {
        if (owed == 0 || origin == null) {
            return null;
        }
        return Loss.of(
                unread(problems, PROBLEMS, settledProblems), unread(warnings, WARNINGS, settledWarnings), origin.stack);
    }

    private <E> Problems<E> unread(Problems<E> all, int part, BitSet settled) {
        IntStream positions = IntStream.range(0, (owed & part) == 0 ? 0 : all.size());
        return Problems.ofAlike(
                positions.filter(i -> !settled.get(i)).mapToObj(all::get).toList());
    }

    synchronized long order() {
        return origin == null ? 0 : origin.order;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (this == other) {
            return true;
        }
        Result<?, ?> result = get();
        return result != null && other instanceof Duty that && that.refersTo(result);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
