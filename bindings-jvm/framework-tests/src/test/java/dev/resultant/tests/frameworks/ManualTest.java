package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.tests.support.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManualTest {
    /** The samples need a server, a database or an annotation processor, so they are excerpts of the tests here. */
    @ParameterizedTest
    @ValueSource(strings = {"docs/frameworks.md", "docs/http.md", "docs/clusters.md"})
    void everyParagraphOfEverySampleIsInATest(String page) throws IOException {
        StringBuilder tests = new StringBuilder();
        for (String folder : List.of(
                "framework-tests/src/test/java/dev/resultant/tests/frameworks",
                "spring-tests/src/test/java/dev/resultant/tests/spring",
                "resultant-ktor/src/test/kotlin/dev/resultant/tests/ktor",
                "resultant-kotlinx-serialization/src/test/kotlin/dev/resultant/tests/serialization")) {
            for (Path file : Repository.files("bindings-jvm/" + folder, "")) {
                tests.append(squeezed(Files.readString(file)));
            }
        }
        List<String> paragraphs = Pattern.compile("(?s)```(?:java|kotlin)\n(.*?)```")
                .matcher(Files.readString(Repository.path(page)))
                .results()
                .flatMap(sample -> Pattern.compile("\n\n").splitAsStream(sample.group(1)))
                .toList();

        assertThat(paragraphs).isNotEmpty().allMatch(paragraph -> tests.indexOf(squeezed(paragraph)) >= 0);
    }

    /** Without comments, spacing, and the {@code static} of a class that a test nests. */
    private static String squeezed(String code) {
        return code.replaceAll("(?m)^ *// .*$|static (?=class)", "").replaceAll("\\s|,(?=\\s*\\))", "");
    }
}
