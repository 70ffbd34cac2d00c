package bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** The rows of {@link Chains}: against each peer, and against a build without the monitor. */
final class ChainRows {
    private static final String GOOD = "Chains.MostlyGood.";
    private static final String BAD = "Chains.MostlyBad.";
    private static final String GOOD_WORK = "chain of three calls, a tenth failing";
    private static final String BAD_WORK = "chain of three calls, nine tenths failing";
    private static final Map<String, String> PEERS = Map.of(
            "arrow",
            Peers.ARROW,
            "kotlinResult",
            Peers.KOTLIN_RESULT,
            "vavr",
            Peers.VAVR,
            "record",
            "a plain sealed record");

    /** These peers have the least work to do. Only they are run in every setting. */
    private static final List<String> LEAN_PEERS = List.of("kotlinResult", "record");

    private ChainRows() {}

    static void tabulate(Table table, Path scratch, List<String> newerJavas) throws IOException, RunnerException {
        requireEqualAnswers();
        Forks usual = Forks.ofThisJava();
        Forks bare = usual.withClassesOf(WithoutMonitor.writeTo(scratch));
        List<Forks> newer = newerJavas.stream().map(Forks::of).toList();
        String lean = "(java|kotlin|" + String.join("|", LEAN_PEERS) + ")$";
        for (int round = 1; round <= Forks.ROUNDS; round++) {
            System.err.println("chains: round " + round + " of " + Forks.ROUNDS);
            // A machine's speed drifts, so the two builds run back to back, and take turns to go first.
            for (String ours : List.of("java$", "kotlin$")) {
                for (Forks forks : round % 2 == 0 ? List.of(usual, bare) : List.of(bare, usual)) {
                    forks.run(GOOD + ours);
                }
            }
            usual.run(GOOD + "(" + String.join("|", PEERS.keySet()) + ")$");
            usual.run(BAD + lean);
            for (Forks forks : newer) {
                forks.run(GOOD + lean);
            }
        }
        for (String language : List.of("Java", "Kotlin")) {
            addPeers(table, language, usual, GOOD, List.copyOf(PEERS.keySet()));
            addPeers(table, language, usual, BAD, LEAN_PEERS);
            newer.forEach(forks -> addPeers(table, language, forks, GOOD, LEAN_PEERS));
            String ours = GOOD + language.toLowerCase(Locale.ROOT);
            table.add(
                    language,
                    GOOD_WORK + ", monitor off",
                    "a build without the monitor",
                    "time",
                    "<=1.05",
                    usual.series(ours),
                    bare.series(ours));
        }
    }

    /** Adds a row for each peer. The target is against the fastest. */
    private static void addPeers(Table table, String language, Forks forks, String inputs, List<String> peers) {
        String work = (inputs.equals(GOOD) ? GOOD_WORK : BAD_WORK) + ", " + forks.jdk();
        String target = inputs.equals(GOOD) ? "<=1.15" : "<=2";
        Table.Series ours = forks.series(inputs + language.toLowerCase(Locale.ROOT));
        List<String> fastestFirst = peers.stream()
                .sorted(Comparator.comparing(peer -> forks.series(inputs + peer).median()))
                .toList();
        for (String peer : fastestFirst) {
            String bound = peer.equals(fastestFirst.get(0)) ? target : "";
            table.add(language, work, PEERS.get(peer), "time", bound, ours, forks.series(inputs + peer));
        }
    }

    private static void requireEqualAnswers() {
        Stream<ToIntFunction<Chains>> all = Stream.of(
                Chains::java, Chains::kotlin, Chains::record, Chains::vavr, Chains::arrow, Chains::kotlinResult);
        if (all.map(ChainRows::answers).distinct().count() != 1) {
            throw new IllegalStateException("the chains give different answers");
        }
    }

    private static List<Integer> answers(ToIntFunction<Chains> chain) {
        Chains state = new Chains.MostlyGood();
        return IntStream.range(0, Chains.INPUTS)
                .mapToObj(i -> chain.applyAsInt(state))
                .toList();
    }
}
