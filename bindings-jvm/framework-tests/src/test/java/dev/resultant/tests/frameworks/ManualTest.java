package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.tests.support.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ManualTest {
    /** The samples need a server, a database or an annotation processor, so they are excerpts of the tests here. */
    @Test
    void everyParagraphOfEverySampleIsInATest() throws IOException {
        StringBuilder tests = new StringBuilder();
        for (Path file : Repository.files(
                "bindings-jvm/framework-tests/src/test/java/dev/resultant/tests/frameworks", "Test.java")) {
            tests.append(squeezed(Files.readString(file)));
        }
        List<String> paragraphs = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Repository.path("docs/frameworks.md")))
                .results()
                .flatMap(sample -> Pattern.compile("\n\n").splitAsStream(sample.group(1)))
                .toList();

        assertThat(paragraphs).isNotEmpty().allMatch(paragraph -> tests.indexOf(squeezed(paragraph)) >= 0);
    }

    /** Without comments, spacing, and the {@code static} of a class that a test nests. */
    private static String squeezed(String code) {
        return code.replaceAll("(?m)^ *// .*$|static (?=class)", "").replaceAll("\\s", "");
    }
}
