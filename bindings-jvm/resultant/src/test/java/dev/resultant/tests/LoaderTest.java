package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.tests.support.Jvm;
import dev.resultant.tests.support.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

class LoaderTest {
    private static final String JSON = "{\"value\":2}";
    private static final String FILE = System.mapLibraryName("resultant_jni");
    private static final String NO_FOLDER = "-Dresultant.native.tmpdir=/no/such/folder";

    @TempDir
    Path folder;

    /** Prints a result's JSON, or why it cannot. With an argument, it then waits to be killed. */
    public static final class Program {
        private Program() {}

        public static void main(String[] args) throws IOException {
            Result<Integer, String> chained = Result.<Integer, String>ok(1).map(n -> n + 1);
            Throwable first = catchThrowable(() -> System.out.println(chained.toJson()));
            if (first != null) {
                assertThat(catchThrowable(() -> System.out.println(chained.report())))
                        .isInstanceOf(UnsatisfiedLinkError.class)
                        .hasMessage(first.getMessage())
                        .cause()
                        .isSameAs(first.getCause());
                assertThat(catchThrowable(chained.fail("p")::unwrap))
                        .isInstanceOf(ProblemException.class)
                        .hasMessage("error: p");
                System.out.println(first.getMessage());
            }
            if (args.length > 0) {
                System.out.println(System.in.read());
            }
        }
    }

    /** Uses the library in two class loaders of its own, which are both alive. */
    public static final class TwoLoaders {
        private TwoLoaders() {}

        public static void main(String[] args) throws Exception {
            URL[] path = {Path.of(args[0]).toUri().toURL()};
            try (var first = new URLClassLoader(path, null);
                    var second = new URLClassLoader(path, null)) {
                for (ClassLoader loader : List.of(first, second, first)) {
                    System.out.println(jsonThroughACallback(loader, "dev.resultant"));
                }
            }
        }
    }

    /** Deploys an application three times, and waits until nothing of it is left. */
    public static final class Redeploys {
        private Redeploys() {}

        public static void main(String[] args) throws Exception {
            List<WeakReference<ClassLoader>> loaders = List.of(deploy(args[0]), deploy(args[0]), deploy(args[0]));
            Threads.collectGarbageUntil(() -> loaders.stream().allMatch(loader -> loader.refersTo(null))
                    && Thread.getAllStackTraces().keySet().stream()
                            .noneMatch(thread -> thread.getName().matches("resultant.*|Cleaner-.*")));
            System.out.println("all gone");
        }

        private static WeakReference<ClassLoader> deploy(String classes) throws Exception {
            try (var loader =
                    new URLClassLoader(new URL[] {Path.of(classes).toUri().toURL()}, null)) {
                assertThat(jsonThroughACallback(loader, "dev.resultant")).isEqualTo(JSON);
                loader.loadClass("dev.resultant.Result")
                        .getMethod("problem", Object.class)
                        .invoke(null, "dropped");
                return new WeakReference<>(loader);
            }
        }
    }

    private static Object jsonThroughACallback(ClassLoader loader, String packageName) throws Exception {
        Class<?> type = loader.loadClass(packageName + ".NativeResult");
        Object one = type.getMethod("ok", Object.class).invoke(null, 1L);
        UnaryOperator<Object> next = n -> (Long) n + 1;
        Object two = type.getMethod("map", Function.class).invoke(one, next);
        return type.getMethod("toJson").invoke(two);
    }

    private static Path classes() throws Exception {
        return Path.of(
                Result.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private static List<Path> filesOfTheLibrary() throws Exception {
        try (Stream<Path> files = Files.walk(classes())) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private static Path library() throws Exception {
        return filesOfTheLibrary().stream()
                .filter(file -> file.endsWith(FILE))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void anExplicitPathAndTheSystemPathNeedNoCopy() throws Exception {
        assertThat(Jvm.run(Program.class, NO_FOLDER, "-Dresultant.native.path=" + library()))
                .isEqualTo(JSON);
        assertThat(Jvm.run(
                        Program.class,
                        NO_FOLDER,
                        "-Djava.library.path=" + library().getParent()))
                .isEqualTo(JSON);
    }

    @Test
    void aFailureListsWhatWasTriedAndWhatToSet() throws Exception {
        Path broken = Files.writeString(folder.resolve(FILE), "");

        assertThat(Jvm.run(Program.class, NO_FOLDER, "-Dresultant.native.path=" + broken))
                .containsSubsequence(broken.toString(), "java.library.path", "/no/such/folder", "NoSuchFileException")
                .contains("-Dresultant.native.tmpdir", "-Dresultant.native.path");
    }

    @Test
    void aFileThatIsPassedOverGetsAWarning() throws Exception {
        Path missing = folder.resolve("missing.so");
        assertThat(Jvm.run(Program.class, "-Dresultant.native.path=" + missing))
                .contains("WARNING: another native library is used in place of " + missing)
                .endsWith(JSON);

        Files.copy(
                Path.of(System.getProperty("java.home"), "lib", System.mapLibraryName("jsig")), folder.resolve(FILE));
        ProcessBuilder besideAStray =
                Jvm.command(Program.class, "-Djava.library.path=.").directory(folder.toFile());
        assertThat(Jvm.run(besideAStray, Map.of()))
                .contains("WARNING: another native library is used in place of " + FILE + " in .")
                .endsWith(JSON);
    }

    @Test
    void aRedeployWithTheMonitorOnReportsAndKeepsNothing() throws Exception {
        String output =
                Jvm.run(Redeploys.class, "-Dresultant.monitor=1", classes().toString());

        assertThat(output.lines().filter(line -> line.contains("error: dropped")))
                .hasSize(3);
        assertThat(output).endsWith("all gone");
    }

    @Test
    void anUnsupportedPlatformIsNamed() throws Exception {
        assertThat(Jvm.run(Program.class, "-Dos.arch=vax")).containsPattern("no library for \\w+-vax");
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_24)
    void deniedNativeAccessNamesTheFlag() throws Exception {
        assertThat(Jvm.run(Program.class, "--illegal-native-access=deny"))
                .endsWith("--enable-native-access=ALL-UNNAMED.");
    }

    @Test
    void twentyStartsThatEndInAKillLeaveNoCopy() throws Exception {
        // As left by a process that was killed in the middle of loading. No process has so large an id.
        Files.setLastModifiedTime(
                Files.createFile(folder.resolve("resultant-999999999-1-" + FILE)), FileTime.fromMillis(0));
        for (int i = 0; i < 20; i++) {
            Process process = Jvm.command(Program.class, "-Dresultant.native.tmpdir=" + folder, "wait")
                    .start();
            try (BufferedReader output = process.inputReader()) {
                assertThat(output.readLine()).isEqualTo(JSON);
            } finally {
                process.destroyForcibly().waitFor();
            }
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void twoClassLoadersWorkAtOnce() throws Exception {
        String classes = classes().toString();

        assertThat(Jvm.run(TwoLoaders.class, classes).lines()).containsExactly(JSON, JSON, JSON);
        assertThat(Jvm.run(TwoLoaders.class, classes, "-Dos.arch=vax", "-Dresultant.native.path=" + library())
                        .lines())
                .containsExactly(JSON, JSON, JSON);
    }

    @Test
    void theModuleNeedsNothingElseOnTheModulePath() throws Exception {
        Path source = Files.writeString(
                folder.resolve("Main.java"),
                "class Main { record P(int x) {} public static void main(String[] a) {"
                        + " System.out.println(dev.resultant.Result.ok(new P(1)).toJson()); } }");
        ProcessBuilder command = Jvm.java(List.of(
                "-p",
                classes().toString(),
                "--add-modules",
                "dev.resultant",
                "--enable-native-access=dev.resultant",
                source.toString()));

        assertThat(Jvm.run(command, Map.of())).isEqualTo("{\"value\":{\"x\":1}}");
    }

    @Test
    void aShadedJarWithRenamedClassesWorks() throws Exception {
        Remapper rename = new Remapper(Opcodes.ASM9) {
            @Override
            public String map(String name) {
                return name.replace("dev/resultant", "app/shaded");
            }
        };
        try (URLClassLoader loader = rewritten(rename::map, writer -> new ClassRemapper(writer, rename))) {
            assertThat(jsonThroughACallback(loader, "app.shaded")).isEqualTo(JSON);
        }
    }

    @Test
    void aLibraryOfAnotherAbiVersionIsRefused() throws Exception {
        assertThat(refusalWith("ABI", 0x77)).contains("ABI version").contains("needs 0x77");
    }

    @Test
    void aLibraryOfAnotherReleaseIsRefused() throws Exception {
        assertThat(refusalWith("VERSION", "99.0.0")).contains("the jar needs 99.0.0: use one release of both");
    }

    /** Why the library does not load beside a jar in which a constant is changed. */
    private String refusalWith(String constant, Object changed) throws Exception {
        UnaryOperator<ClassVisitor> nextVersion = writer -> new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public FieldVisitor visitField(int access, String name, String type, String signature, Object value) {
                return super.visitField(access, name, type, signature, name.equals(constant) ? changed : value);
            }
        };
        try (URLClassLoader loader = rewritten(name -> name, nextVersion)) {
            return assertThat(catchThrowable(() -> jsonThroughACallback(loader, "dev.resultant")))
                    .cause()
                    .isInstanceOf(UnsatisfiedLinkError.class)
                    .actual()
                    .toString();
        }
    }

    /** The library as a jar, with its files renamed and its classes changed. */
    private URLClassLoader rewritten(UnaryOperator<String> rename, UnaryOperator<ClassVisitor> change)
            throws Exception {
        Path jar = folder.resolve("rewritten.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Path file : filesOfTheLibrary()) {
                byte[] content = Files.readAllBytes(file);
                if (file.toString().endsWith(".class")) {
                    ClassWriter writer = new ClassWriter(0);
                    new ClassReader(content).accept(change.apply(writer), 0);
                    content = writer.toByteArray();
                }
                out.putNextEntry(
                        new JarEntry(rename.apply(classes().relativize(file).toString())));
                out.write(content);
            }
        }
        return new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
    }
}
