package bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Measures one group of rows, and appends them to a file.
 *
 * <p>The arguments are the group, the file, and optionally a newer {@code java} for the chains to run on too.
 */
public final class Compare {
    private Compare() {}

    public static void main(String[] args) throws IOException, RunnerException {
        Path file = Path.of(args[1]);
        Table table = new Table();
        switch (args[0]) {
            case "jobs" -> Jobs.tabulate(table);
            case "chains" ->
                ChainRows.tabulate(
                        table,
                        file.resolveSibling("without-monitor"),
                        List.of(args).subList(2, args.length));
            case "failures" -> FailureRows.tabulate(table);
            case "scale" -> Scale.tabulate(table);
            default ->
                throw new IllegalArgumentException("the groups are jobs, chains, failures and scale, not " + args[0]);
        }
        table.appendTo(file);
    }
}
