package example.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckConfigTest {
    private static String report(Path file, boolean isGood) {
        var out = new ByteArrayOutputStream();
        assertThat(CheckConfig.check(file.toString(), new PrintStream(out, true, UTF_8)))
                .isEqualTo(isGood);
        return out.toString(UTF_8);
    }

    @Test
    void eachViolationIsOnItsLine() {
        assertThat(report(Path.of("../app.yaml"), false))
                .containsSubsequence(
                        "app.yaml:4:5: error[Max]: servers[0].port: ",
                        "4 |     port: 70000\n  |     ^^^^^^^^^^^",
                        "app.yaml:5:5: error[NotBlank]: servers[1].host: ",
                        "2 problems");
        assertThat(report(Path.of("../app.json"), false)).contains("app.json:4:27: ", "app.json:5:5: ");
        assertThat(report(Path.of("../app.toml"), false)).contains("app.toml:5:1: ", "2 problems");
    }

    @Test
    void eachValueOfTheWrongTypeIsOnItsLine(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.yaml"), "name: [a]\nservers:\n  - port: http\n");

        assertThat(report(file, false)).containsSubsequence("a.yaml:1:1: ", "a.yaml:3:5: ", "2 problems");
    }

    @Test
    void aGoodFileAndOnesThatCannotBeChecked(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("a.yaml");
        assertThat(report(file, false)).contains("a.yaml: error[ENOENT]: no such file");
        assertThat(report(Files.writeString(file, ""), false)).contains("the document is empty");
        assertThat(report(Files.writeString(file, "\ufeffname: a\r\nservers: []"), true))
                .startsWith("no problems");
        assertThat(report(Files.writeString(file, "name: a\nservers: b: c"), false))
                .contains("a.yaml:2:");
        assertThat(report(Files.write(file, new byte[] {'a', (byte) 0xE8}), false))
                .contains("error[resultant.encoding]");
    }
}
