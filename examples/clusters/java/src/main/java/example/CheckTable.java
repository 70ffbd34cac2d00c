package example;

import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** Checks a table of {@code name,port} lines on Spark. */
public final class CheckTable {
    private CheckTable() {}

    /** The good rows stay on the cluster. Only the count and the first problems are on the driver. */
    public record Checked(JavaRDD<String> goodRows, long problemCount, Problems<String> firstProblems) {}

    public static Checked check(JavaRDD<String> lines, int limit) {
        // zipWithIndex counts each partition first, so a row's number is its place in the whole table.
        JavaRDD<Result<String, String>> rows =
                lines.zipWithIndex().map(row -> checkRow(row._1()).at(row._2()));
        JavaRDD<Problem<String>> problems = rows.flatMap(row -> row.problems().iterator());
        // take may ask several partitions for `limit` each. Numbering the problems leaves out the rest on the workers.
        List<Problem<String>> first = problems.zipWithIndex()
                .filter(problem -> problem._2() < limit)
                .keys()
                .collect();
        return new Checked(rows.filter(Result::isOk).map(Result::unwrap), problems.count(), Problems.copyOf(first));
    }

    private static Result<String, String> checkRow(String line) {
        int comma = line.indexOf(',');
        String name = comma < 0 ? line : line.substring(0, comma);
        String port = comma < 0 ? "" : line.substring(comma + 1);
        return Result.combine(
                Result.<String, String>ok(name)
                        .ensure(text -> !text.isEmpty(), "is empty")
                        .at("name"),
                Result.<String, String>ok(port)
                        .ensure(CheckTable::isPort, "is not a port")
                        .at("port"),
                (goodName, goodPort) -> goodName + "," + goodPort);
    }

    private static boolean isPort(String text) {
        return text.matches("[1-9][0-9]{0,4}") && Integer.parseInt(text) < 65536;
    }
}
