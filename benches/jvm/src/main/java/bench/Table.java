package bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of comparisons, tab-separated, from which {@code make bench} prints its table. */
final class Table {
    private final List<String> rows = new ArrayList<>();

    /** One figure for each round, and a remark to follow their median. */
    record Series(List<Double> rounds, String unit) {
        double median() {
            return rounds.stream().sorted().toList().get(rounds.size() / 2);
        }

        String text() {
            return String.format(Locale.ROOT, median() < 100 ? "%.1f %s" : "%.0f %s", median(), unit);
        }
    }

    /** The measure {@code speed} is the peer's figure over ours; any other is ours over the peer's. */
    void add(String where, String work, String peer, String measure, String target, Series ours, Series theirs) {
        String ratios = IntStream.range(0, ours.rounds.size())
                .mapToDouble(round -> ours.rounds.get(round) / theirs.rounds.get(round))
                .mapToObj(ratio -> String.format(Locale.ROOT, "%.3f", measure.equals("speed") ? 1 / ratio : ratio))
                .collect(Collectors.joining(","));
        rows.add(String.join("\t", where, work, peer, measure, target, ratios, ours.text(), theirs.text()));
    }

    void appendTo(Path file) throws IOException {
        Files.write(file, rows, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
