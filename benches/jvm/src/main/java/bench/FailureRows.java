package bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** The rows of {@link Failures}. */
final class FailureRows {
    private FailureRows() {}

    static void tabulate(Table table) throws RunnerException {
        Failures state = new Failures();
        if (!Stream.of(state.javaReturned(), state.kotlinReturned(), state.thrown(), state.handle(), state.thrownOnce())
                .allMatch(state.message::equals)) {
            throw new IllegalStateException("a failure arrives without its message");
        }
        Forks forks = Forks.ofThisJava();
        for (int round = 1; round <= Forks.ROUNDS; round++) {
            System.err.println("failures: round " + round + " of " + Forks.ROUNDS);
            forks.run("bench.Failures");
        }
        for (String language : List.of("Java", "Kotlin")) {
            String ours = "Failures." + language.toLowerCase(Locale.ROOT);
            table.add(
                    language,
                    "a failure returned through 20 frames, and its message read",
                    "an exception thrown through them",
                    "speed",
                    ">=50",
                    forks.series(ours + "Returned"),
                    forks.series("Failures.thrown"));
            table.add(
                    language,
                    "traverse of 1,000 items, a tenth failing",
                    Peers.ARROW + " mapOrAccumulate",
                    "time",
                    "<=1.2",
                    forks.series(ours + "Traverse"),
                    forks.series("Failures.arrowTraverse"));
        }
        table.add(
                "JNI",
                "make, read and close a NativeResult with one problem",
                "a throw and catch",
                "speed",
                ">=1",
                forks.series("Failures.handle"),
                forks.series("Failures.thrownOnce"));
    }
}
