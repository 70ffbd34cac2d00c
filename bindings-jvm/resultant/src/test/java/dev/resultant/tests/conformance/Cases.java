package dev.resultant.tests.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.tests.support.Repository;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Reads the conformance cases that every language shares. */
public final class Cases {
    private static final Map<String, String> ESCAPES = Map.of(
            "<LF>", "\n", "<CR>", "\r", "<TAB>", "\t", "<NUL>", "\0", "<ESC>", "\u001b", "<BOM>", "\ufeff", "<BAD>",
            "\ud800");

    private record Step(String line, List<String> answer) {}

    private record Case(String name, List<Step> steps) {}

    private Cases() {}

    /** A test for each case in these folders of the cases, less those that skip {@code runner}. */
    public static Stream<DynamicTest> tests(String runner, Supplier<Machine> machines, String... folders) {
        return Stream.of(folders)
                .flatMap(folder -> Repository.files("tests/conformance/" + folder, ".cases").stream())
                .flatMap(file -> read(file, runner).stream())
                .map(test -> DynamicTest.dynamicTest(test.name, () -> run(test, machines.get())));
    }

    private static void run(Case test, Machine machine) {
        try (machine) {
            for (Step step : test.steps) {
                String answer = machine.run(step.line);
                if (!step.answer.isEmpty()) {
                    assertThat(answer).as("%s: %s", test.name, step.line).isEqualTo(String.join("\n", step.answer));
                }
            }
        }
    }

    private static List<Case> read(Path file, String runner) {
        List<Case> cases = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        for (String raw : lines(file)) {
            String line = raw;
            for (var escape : ESCAPES.entrySet()) {
                line = line.replace(escape.getKey(), escape.getValue());
            }
            if (line.startsWith("case ")) {
                steps = new ArrayList<>();
                cases.add(new Case(file.getFileName() + ": " + line.substring(5), steps));
            } else if (line.startsWith("=")) {
                steps.get(steps.size() - 1).answer.add(line.substring(Math.min(2, line.length())));
            } else if (line.startsWith("skip ")) {
                if (List.of(line.split(" ", -1)).contains(runner)) {
                    cases.remove(cases.size() - 1);
                }
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                steps.add(new Step(line, new ArrayList<>()));
            }
        }
        assertThat(cases).as("the cases of %s", file).isNotEmpty();
        return cases;
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
