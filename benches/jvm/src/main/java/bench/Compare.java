package bench;

import bench.Table.Series;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs every benchmark in a fresh JVM, round after round, and writes the comparisons to the file given.
 * With another {@code java} as the second argument, the chains run on that one too. */
public final class Compare {
    static final int ROUNDS = 5;

    private static final String SUCCESS = "1000";
    private static final String FAILURE = "-1000";
    private static final String OBJECT = "object ";
    private static final String ARROW = "Arrow 2.2.3";
    private static final Map<String, String> PEERS = Map.of(
            "arrow",
            ARROW,
            "kotlinResult",
            "kotlin-result 2.1.0",
            "vavr",
            "Vavr 0.10.7",
            "record",
            "a plain sealed record");

    private final Map<String, List<Double>> nanos = new HashMap<>();
    private final Map<String, Double> bytes = new HashMap<>();

    /** The {@code java} to fork. */
    private final String jvm;

    private String jdk = "";

    private Compare(String jvm) {
        this.jvm = jvm;
    }

    public static void main(String[] args) throws IOException, RunnerException {
        Path file = Path.of(args[0]);
        String classPath = System.getProperty("java.class.path");
        String withoutMonitor = withoutMonitor(file.resolveSibling("without-monitor")) + File.pathSeparator + classPath;
        Compare compare = new Compare(
                Path.of(System.getProperty("java.home"), "bin", "java").toString());
        List<Compare> jdks = args.length > 1 ? List.of(compare, new Compare(args[1])) : List.of(compare);
        for (int round = 1; round <= ROUNDS; round++) {
            System.err.println("round " + round + " of " + ROUNDS);
            compare.run(classPath, "", "bench.Work", SUCCESS);
            compare.run(withoutMonitor, "bare ", "bench.Chains.(java|kotlin)$", SUCCESS);
            for (Compare each : jdks) {
                each.run(classPath, "", "bench.Chains", SUCCESS, FAILURE);
                each.run(classPath, OBJECT, "bench.ObjectChains", SUCCESS);
            }
        }
        Table table = new Table();
        for (String language : List.of("Java", "Kotlin")) {
            jdks.forEach(each -> each.tabulateChains(language, table));
            compare.tabulateRest(language, table);
        }
        table.add(
                "JNI",
                "make, read and close a NativeResult with one problem",
                "a throw and catch",
                "speed",
                ">=1",
                compare.series("handle"),
                compare.series("throwHere"));
        Scale.tabulate(table);
        table.write(file);
    }

    private void run(String classPath, String prefix, String pattern, String... starts) throws RunnerException {
        // JMH gives its forks this class path.
        System.setProperty("java.class.path", classPath);
        var options = new OptionsBuilder()
                .include(pattern)
                .param("start", starts)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvm(jvm)
                .jvmArgs(
                        "-Xms128m",
                        "-Xmx128m",
                        "-XX:+AlwaysPreTouch",
                        "-XX:+UseG1GC",
                        "--enable-native-access=ALL-UNNAMED")
                .warmupIterations(5)
                .warmupTime(TimeValue.milliseconds(200))
                .measurementIterations(6)
                .measurementTime(TimeValue.milliseconds(80))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        for (RunResult result : new Runner(options.build()).run()) {
            jdk = "JDK "
                    + Runtime.Version.parse(result.getParams().getJdkVersion()).feature();
            String start = result.getParams().getParam("start");
            String name = prefix + result.getPrimaryResult().getLabel() + (start == null ? "" : start);
            // A busy machine only ever adds time.
            nanos.computeIfAbsent(name, key -> new ArrayList<>())
                    .add(result.getPrimaryResult().getStatistics().getMin());
            bytes.put(
                    name, result.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
        }
    }

    private Series series(String name) {
        return new Series(nanos.get(name), String.format(Locale.ROOT, "ns, %.0f B", bytes.get(name)));
    }

    private void tabulateChains(String language, Table table) {
        tabulateChain(language, table, "success chain of integers", "<=1.15", name -> series(name + SUCCESS));
        tabulateChain(language, table, "success chain of objects", "<=1.15", name -> series(OBJECT + name + SUCCESS));
        tabulateChain(language, table, "failure chain", "<=2", name -> series(name + FAILURE));
    }

    /** A row for each peer. The target is against the fastest. */
    private void tabulateChain(String language, Table table, String work, String target, Function<String, Series> of) {
        Series ours = of.apply(language.toLowerCase(Locale.ROOT));
        List<String> peers = PEERS.keySet().stream()
                .sorted(Comparator.comparing(peer -> of.apply(peer).median()))
                .toList();
        for (String peer : peers) {
            String bound = peer.equals(peers.get(0)) ? target : "";
            table.add(language, work + ", " + jdk, PEERS.get(peer), "time", bound, ours, of.apply(peer));
        }
    }

    private void tabulateRest(String language, Table table) {
        String ours = language.toLowerCase(Locale.ROOT);
        table.add(
                language,
                "failure chain",
                "an exception thrown 20 frames deep",
                "speed",
                ">=50",
                series(ours + FAILURE),
                series("throwDeep"));
        table.add(
                language,
                "traverse of 1,000 items, a tenth failing",
                ARROW + " mapOrAccumulate",
                "time",
                "<=1.2",
                series(ours + "Traverse"),
                series("arrowTraverse"));
        table.add(
                language,
                "success chain, monitor off",
                "a build without the monitor",
                "time",
                "<=1.05",
                series(ours + SUCCESS),
                series("bare " + ours + SUCCESS));
    }

    /** Copies of the classes that a chain uses, with the monitor's switch replaced by the constant false. */
    private static Path withoutMonitor(Path folder) throws IOException {
        for (String name : List.of("Duty", "Ok", "Err", "Chain", "Monitor")) {
            String resource = "dev/resultant/" + name + ".class";
            try (InputStream in = Compare.class.getClassLoader().getResourceAsStream(resource)) {
                ClassWriter writer = new ClassWriter(0);
                new ClassReader(in).accept(new SwitchRemover(writer), 0);
                Files.createDirectories(folder.resolve(resource).getParent());
                Files.write(folder.resolve(resource), writer.toByteArray());
            }
        }
        return folder;
    }

    private static final class SwitchRemover extends ClassVisitor {
        SwitchRemover(ClassVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
            return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, type, signature, thrown)) {
                @Override
                public void visitMethodInsn(int opcode, String owner, String method, String descriptor, boolean face) {
                    if (owner.equals("dev/resultant/Duty") && method.equals("on")) {
                        super.visitInsn(Opcodes.ICONST_0);
                    } else {
                        super.visitMethodInsn(opcode, owner, method, descriptor, face);
                    }
                }
            };
        }
    }
}
