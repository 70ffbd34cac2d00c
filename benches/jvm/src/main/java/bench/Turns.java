package bench;

import bench.Table.Series;
import java.util.ArrayList;
import java.util.function.Supplier;

/** The times of two jobs that take turns in this JVM, so that both see the same state of the machine. */
record Turns(Series ours, Series theirs) {
    private static final int ROUNDS = 9;
    private static final long WARM_UP_NANOS = 2_000_000_000L;
    private static final long ROUND_NANOS = 300_000_000L;

    /** Every output is stored here, so that the JIT cannot leave out the work. */
    @SuppressWarnings("UnusedVariable")
    private static Object output = "";

    /** For jobs that take milliseconds. */
    static Turns ofLarge(Supplier<?> ours, Supplier<?> theirs) {
        return of(ours, theirs, 1, "ms", 1e6);
    }

    /** For jobs that are too short to time one at a time. */
    static Turns ofSmall(Supplier<?> ours, Supplier<?> theirs) {
        return of(ours, theirs, 2000, "ns", 1);
    }

    private static Turns of(Supplier<?> ours, Supplier<?> theirs, int calls, String unit, double nanosPerUnit) {
        Turns turns = new Turns(new Series(new ArrayList<>(), unit), new Series(new ArrayList<>(), unit));
        // Round 0 is the warm-up.
        for (int round = 0; round <= ROUNDS; round++) {
            long ourBest = Long.MAX_VALUE;
            long theirBest = Long.MAX_VALUE;
            long start = System.nanoTime();
            while (System.nanoTime() - start < (round == 0 ? WARM_UP_NANOS : ROUND_NANOS)) {
                ourBest = Math.min(ourBest, time(ours, calls));
                theirBest = Math.min(theirBest, time(theirs, calls));
            }
            if (round > 0) {
                turns.ours.rounds().add(ourBest / nanosPerUnit / calls);
                turns.theirs.rounds().add(theirBest / nanosPerUnit / calls);
            }
        }
        return turns;
    }

    private static long time(Supplier<?> job, int calls) {
        long start = System.nanoTime();
        for (int call = 0; call < calls; call++) {
            output = job.get();
        }
        return System.nanoTime() - start;
    }
}
