package dev.resultant.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Monitor;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Source;
import dev.resultant.SourceFile;
import dev.resultant.Watch;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceFileTest {
    @Test
    void tomlHasJavasDatesAndTimes() {
        String text =
                "a = [1979-05-27 07:32:00.123456789-07:30, 1979-05-27T07:32, 1979-05-27, 07:32:00, 23:59:60, -inf]";

        assertThat(SourceFile.of("a.toml", text).parse().unwrap())
                .isEqualTo(Map.of(
                        "a",
                        List.of(
                                OffsetDateTime.parse("1979-05-27T07:32:00.123456789-07:30"),
                                LocalDateTime.of(1979, 5, 27, 7, 32),
                                LocalDate.of(1979, 5, 27),
                                LocalTime.of(7, 32),
                                "23:59:60",
                                Double.NEGATIVE_INFINITY)));
    }

    @Test
    void aNumberThatJavaCannotHoldIsAProblem() {
        assertThat(SourceFile.of("a.json", "1e9999999999999").parse().problems())
                .map(Problem::code)
                .containsExactly("resultant.limit");
    }

    @Test
    void aFileIsReadFromAnyFileSystem(@TempDir Path folder) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
            SourceFile file = SourceFile.read(Files.writeString(zip.getPath("é.yaml"), "a: 😀\n", UTF_16));

            assertThat(file.text()).isEqualTo("a: 😀\n");
            assertThat(file.sourceOf("a")).isEqualTo(new Source("é.yaml", 1, 1, 1, 5));
        }
    }

    @Test
    void aFileThatCannotBeReadGivesAProblem(@TempDir Path folder) throws IOException {
        Path latin = Files.writeString(folder.resolve("a.yaml"), "a: 1\nb: é", ISO_8859_1);

        assertThat(SourceFile.read(latin).parse().report()).startsWith(latin + ":2:4: error[resultant.encoding]");
        assertThat(SourceFile.read(latin.resolve("b.yaml")).parse().report()).contains("]: no such file\n");
    }

    @Test
    void errorsKeepTheirIdentityAndNothingIsLost() {
        Exception error = new Exception("is required");
        SourceFile file = SourceFile.of("a.csv", "sku,prize\nA,1\nB,2\n");
        Watch watch = Monitor.watch();
        try (watch) {
            Result<List<Object>, Object> checked = file.check(rows ->
                    Result.traverse((List<?>) rows, row -> Result.problem(error).at("price")));

            assertThat(checked.problems()).singleElement().satisfies(only -> {
                assertThat(only.error()).isSameAs(error);
                assertThat(only).hasToString("a.csv:1:5: error: price: is required");
            });
        }
        assertThat(watch.unobserved()).isEmpty();
    }

    @Test
    void threadsShareAFileWhileOthersAreCollected() {
        SourceFile shared = SourceFile.of("a.csv", "n\n" + "1\n".repeat(2000));

        assertThat(IntStream.range(0, 2000).parallel().mapToObj(row -> {
                    if (row % 500 == 0) {
                        System.gc();
                    }
                    List<SourceFile> layers = List.of(shared, SourceFile.of("b.json", "{}"));
                    Problem<String> placed = Result.problem("x")
                            .at(row, "n")
                            .locate(layers)
                            .problems()
                            .get(0);
                    return placed.source().line() - row;
                }))
                .containsOnly(2);
    }
}
