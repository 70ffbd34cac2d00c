package dev.resultant.tests.kit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.tests.support.Guide;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** It is in this module because the guide also shows the test kit. */
class GuideTest {
    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/java.md", "docs/recipes.md"})
    void theSamplesCompileWithoutWarningsAndPrintWhatTheGuideSays(String page, @TempDir Path folder) throws Exception {
        Guide guide = new Guide(page, "java", "static |record |sealed |@");
        String members = guide.members("public static void sample%d() throws Exception {\n%s}\n");
        Path source = Files.writeString(
                folder.resolve("Samples.java"), guide.imports() + "public class Samples {\n" + members + "}");
        ByteArrayOutputStream output = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        output,
                        output,
                        "-Xlint:all,-path",
                        "-Werror",
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());

        assertThat(status).as(output.toString(StandardCharsets.UTF_8)).isZero();
        guide.run(folder, "Samples");
    }
}
