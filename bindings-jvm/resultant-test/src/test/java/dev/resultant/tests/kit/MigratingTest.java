package dev.resultant.tests.kit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.resultant.Result;
import dev.resultant.tests.support.Guide;
import dev.resultant.tests.support.MigrationRow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each row of the Java migration page in each case, and compares the answer with the row's. */
class MigratingTest {
    private static final String PAGE = "docs/migrating/java.md";
    private static final String METHOD = """
            public static Object row%d(Result<Integer, String> r, String text, List<Object> log) throws Exception {
                Collector<String> c = new Collector<>();
                List<Integer> list = new ArrayList<>();
                %s
            }
            """;

    @TestFactory
    Stream<DynamicTest> eachRowGivesWhatItSays(@TempDir Path folder) throws Exception {
        List<MigrationRow> rows = MigrationRow.readAll(PAGE);
        compile(rows, folder);
        List<DynamicTest> tests = new ArrayList<>();
        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            for (int i = 0; i < rows.size(); i++) {
                MigrationRow row = rows.get(i);
                Method method = loader.loadClass("Rows").getMethod("row" + i, Result.class, String.class, List.class);
                tests.add(dynamicTest(row.library() + ": " + row.cell("There"), () -> check(row, method)));
            }
        }
        return tests.stream();
    }

    private static void check(MigrationRow row, Method method) throws IllegalAccessException {
        String code = row.code("Here");
        assertThat(code).as("a row must use an input").containsPattern("\\b(r|text)\\b");
        assertThat(run(method, Result.ok(2), "2")).as(code).isEqualTo(row.cell("Success"));
        assertThat(run(method, Result.problem("bad"), "x")).as(code).isEqualTo(row.cell("Failure"));
        if (row.cells().size() > 4) {
            assertThat(run(method, Result.ok(null), null)).as(code).isEqualTo(row.cell("Empty"));
        }
    }

    private static String run(Method method, Result<Integer, String> r, String text) throws IllegalAccessException {
        List<Object> log = new ArrayList<>();
        try {
            return MigrationRow.gives(method.invoke(null, r, text, log)) + MigrationRow.logs(log);
        } catch (InvocationTargetException e) {
            return MigrationRow.threw(e.getCause()) + MigrationRow.logs(log);
        }
    }

    private static void compile(List<MigrationRow> rows, Path folder) throws IOException {
        Guide guide = new Guide(PAGE, "java", "static ");
        StringBuilder source = new StringBuilder(guide.imports() + "public class Rows {\n" + guide.declarations());
        for (int i = 0; i < rows.size(); i++) {
            String code = rows.get(i).code("Here");
            source.append(METHOD.formatted(i, code.contains("return ") ? code : "return " + code + ";"));
        }
        Path file = Files.writeString(folder.resolve("Rows.java"), source + "}");
        String[] arguments = {
            "-Xlint:all,-path", "-Werror", "-proc:none", "-cp", System.getProperty("java.class.path"), file.toString()
        };
        ByteArrayOutputStream output = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler().run(null, output, output, arguments);

        assertThat(status).as(output.toString(UTF_8)).isZero();
    }
}
