package dev.resultant.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Starts a second JVM, of the same JDK as this one and under {@code -Xcheck:jni}. */
public final class Jvm {
    private Jvm() {}

    /** The command for a class of the tests. Arguments that start with a dash are the JVM's. */
    public static ProcessBuilder command(Class<?> main, String... arguments) {
        List<String> all = new ArrayList<>(List.of("-cp", System.getProperty("java.class.path")));
        if (List.of(arguments).stream().noneMatch(argument -> argument.contains("native-access"))) {
            all.add("--enable-native-access=ALL-UNNAMED");
        }
        List.of(arguments).stream().filter(argument -> argument.startsWith("-")).forEach(all::add);
        all.add(main.getName());
        List.of(arguments).stream()
                .filter(argument -> !argument.startsWith("-"))
                .forEach(all::add);
        return java(all);
    }

    public static ProcessBuilder java(List<String> arguments) {
        List<String> all = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xcheck:jni",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Duser.language=en"));
        all.addAll(arguments);
        ProcessBuilder command = new ProcessBuilder(all).redirectErrorStream(true);
        command.environment().keySet().removeAll(List.of("RESULTANT_MONITOR", "JAVA_TOOL_OPTIONS", "RUST_BACKTRACE"));
        return command;
    }

    public static String run(Class<?> main, String... arguments) throws IOException, InterruptedException {
        return run(command(main, arguments), Map.of());
    }

    /** All that it printed. It must exit with 0, and the JVM must not warn. */
    public static String run(ProcessBuilder command, Map<String, String> environment)
            throws IOException, InterruptedException {
        Path log = Files.createTempFile("jvm-test", ".log");
        command.environment().putAll(environment);
        Process process = command.redirectOutput(log.toFile()).start();
        try {
            boolean ended = process.waitFor(100, TimeUnit.SECONDS);
            String output = Files.readString(log).strip();
            assertThat(ended && process.exitValue() == 0)
                    .as("a clean exit after: %s", output)
                    .isTrue();
            assertThat(output).doesNotContain("WARNING in native", "WARNING: JNI", "restricted method", "FATAL ERROR");
            return output;
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }
}
