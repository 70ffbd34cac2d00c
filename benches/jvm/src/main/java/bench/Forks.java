package bench;

import bench.Table.Series;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs JMH benchmarks, each in a fresh JVM, and keeps one time for each round.
 *
 * <p>No method of this package whose name starts with {@code called} is inlined, so the result that it returns is
 * really made. They are chosen by name because JMH's annotation for it has no effect in Kotlin.
 */
final class Forks {
    static final int ROUNDS = 5;

    /** The one jar that holds the benchmarks and all that they use. */
    static final String CLASS_PATH = System.getProperty("java.class.path");

    private static final int SMALLEST_OBJECT = 16;

    private final Map<String, List<Double>> nanos = new HashMap<>();
    private final Map<String, Double> bytes = new HashMap<>();
    private final String java;
    private final String classPath;
    private String jdk = "";

    private Forks(String java, String classPath) {
        this.java = java;
        this.classPath = classPath;
    }

    static Forks ofThisJava() {
        return of(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    }

    static Forks of(String java) {
        return new Forks(java, CLASS_PATH);
    }

    /** Forks in which the classes of this folder take the place of the usual ones. */
    Forks withClassesOf(Path folder) {
        return new Forks(java, folder + File.pathSeparator + classPath);
    }

    /** Runs one round of the benchmarks whose names match. */
    void run(String pattern) throws RunnerException {
        // JMH gives its forks this class path.
        System.setProperty("java.class.path", classPath);
        var options = new OptionsBuilder()
                .include(pattern)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvm(java)
                .jvmArgs(
                        "-Xms128m",
                        "-Xmx128m",
                        "-XX:+AlwaysPreTouch",
                        "-XX:+UseG1GC",
                        "-XX:CompileCommand=quiet",
                        "-XX:CompileCommand=dontinline,bench.*::called*",
                        // JMH uses Unsafe, and a newer JDK would warn of it in every fork.
                        "-Dsun.misc.unsafe.memory.access=allow",
                        "--enable-native-access=ALL-UNNAMED")
                .warmupIterations(4)
                .warmupTime(TimeValue.milliseconds(150))
                .measurementIterations(6)
                .measurementTime(TimeValue.milliseconds(50))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        for (RunResult result : new Runner(options.build()).run()) {
            jdk = "JDK "
                    + Runtime.Version.parse(result.getParams().getJdkVersion()).feature();
            String name = result.getParams().getBenchmark().substring("bench.".length());
            double allocated =
                    result.getSecondaryResults().get("gc.alloc.rate.norm").getScore();
            if (allocated < SMALLEST_OBJECT) {
                throw new IllegalStateException(name + " allocates no result, so the JIT has removed its work");
            }
            // A busy machine can only add time, so the fastest run counts.
            nanos.computeIfAbsent(name, key -> new ArrayList<>())
                    .add(result.getPrimaryResult().getStatistics().getMin());
            bytes.put(name, allocated);
        }
    }

    /** The times of a benchmark, which is named as in {@code Failures.thrown}. */
    Series series(String name) {
        return new Series(nanos.get(name), String.format(Locale.ROOT, "ns, %.0f B", bytes.get(name)));
    }

    String jdk() {
        return jdk;
    }
}
