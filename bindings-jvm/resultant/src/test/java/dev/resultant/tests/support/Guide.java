package dev.resultant.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The code samples of a page of the manual, as the parts of one program.
 *
 * <p>A paragraph of a sample is imports, declarations, or else statements. Later samples see earlier declarations. A
 * {@code text} block right after a sample is what its statements print.
 */
public final class Guide {
    private final StringBuilder imports = new StringBuilder();
    private final StringBuilder declarations = new StringBuilder();
    private final List<String> bodies = new ArrayList<>();
    private final List<String> outputs = new ArrayList<>();

    public Guide(String page, String language, String declarationStart) throws IOException {
        String text = Files.readString(Repository.path(page));
        Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```(?:\\s*```text\n(.*?)```)?")
                .matcher(text);
        Pattern declaration = Pattern.compile("(//.*\n)*(" + declarationStart + ")");
        while (block.find()) {
            if (block.group(1).startsWith("// Java 21") && Runtime.version().feature() < 21) {
                continue;
            }
            StringBuilder body = new StringBuilder();
            for (String paragraph : block.group(1).split("\n\n(?=\\S)", -1)) {
                StringBuilder part = declaration.matcher(paragraph).lookingAt() ? declarations : body;
                (paragraph.startsWith("import ") ? imports : part)
                        .append(paragraph)
                        .append('\n');
            }
            bodies.add(body.toString());
            outputs.add(block.group(2) == null ? "" : block.group(2));
        }
        assertThat(bodies).as("the samples of %s", page).isNotEmpty();
    }

    public String imports() {
        return imports.toString();
    }

    public String declarations() {
        return declarations.toString();
    }

    /** The declarations, and for each sample {@code format} of its number and its statements. */
    public String members(String format) {
        StringBuilder members = new StringBuilder(declarations);
        for (int i = 0; i < bodies.size(); i++) {
            members.append(format.formatted(i, bodies.get(i)));
        }
        return members.toString();
    }

    /** Calls the static methods {@code sample0} and so on of the compiled class, and checks what each prints. */
    public void run(Path classes, String className) throws IOException, ReflectiveOperationException {
        PrintStream console = System.out;
        try (var loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, Guide.class.getClassLoader())) {
            for (int i = 0; i < bodies.size(); i++) {
                ByteArrayOutputStream printed = new ByteArrayOutputStream();
                System.setOut(new PrintStream(printed, true, UTF_8));
                loader.loadClass(className).getMethod("sample" + i).invoke(null);
                assertThat(printed.toString(UTF_8)).as(bodies.get(i)).isEqualToNormalizingNewlines(outputs.get(i));
            }
        } finally {
            System.setOut(console);
        }
    }
}
