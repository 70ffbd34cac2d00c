package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.KryoSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTableTest {
    private static final int ROWS = 30_000;
    private static final int LIMIT = 25;

    private static SparkConf local() {
        return new SparkConf()
                .setMaster("local[2]")
                .setAppName("check")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.ui.enabled", "false")
                .set("spark.log.level", "OFF")
                // All 5,000 problems would not fit.
                .set("spark.driver.maxResultSize", "50k");
    }

    /** Sparse at first, so that the first problems come from several partitions. */
    private static boolean isBad(int row) {
        return row % 1000 == 999 || row > 25_000;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rowsAreNumberedAcrossPartitionsAndTheProblemsAreBounded(boolean kryo, @TempDir Path folder)
            throws IOException {
        List<String> lines = IntStream.range(0, ROWS)
                .mapToObj(row -> "h" + row + (isBad(row) ? ",0" : ",80"))
                .toList();
        Path table = Files.write(folder.resolve("table.csv"), lines);
        List<Integer> bad =
                IntStream.range(0, ROWS).filter(CheckTableTest::isBad).boxed().toList();
        SparkConf conf = local();
        if (kryo) {
            conf.set("spark.serializer", KryoSerializer.class.getName())
                    .set("spark.kryo.registrator", ResultantKryo.class.getName());
        }

        try (var spark = new JavaSparkContext(conf)) {
            CheckTable.Checked checked = CheckTable.check(spark.textFile(table.toString(), 6), LIMIT);

            assertThat(checked.problemCount()).isEqualTo(bad.size());
            assertThat(checked.firstProblems())
                    .map(Object::toString)
                    .isEqualTo(bad.stream()
                            .limit(LIMIT)
                            .map(row -> "error: [" + row + "].port: is not a port")
                            .toList());
            assertThat(checked.goodRows().count()).isEqualTo(ROWS - bad.size());
            assertThat(checked.goodRows().filter(row -> row.endsWith(",0")).count())
                    .isZero();
            assertThat(spark.parallelize(List.of(1), 1).map(Result::ok).collect())
                    .containsExactly(Result.ok(1));
        }
    }

    @Test
    void kryoFailsWithoutTheRegistrator() {
        try (var spark = new JavaSparkContext(local().set("spark.serializer", KryoSerializer.class.getName()))) {
            assertThatThrownBy(() ->
                            spark.parallelize(List.of(1), 1).map(Result::ok).collect())
                    .hasMessageContaining("Job aborted");
        }
    }
}
