package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.NativeProblems;
import dev.resultant.NativeResult;
import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.tests.support.Jvm;
import dev.resultant.tests.support.Threads;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each scenario puts 400 MiB through handles, in a JVM with a fixed heap, and says by how much its memory grew. */
@EnabledOnOs(OS.LINUX)
class NativeMemoryTest {
    private static final byte[] QUARTER_MIB = new byte[1 << 18];
    private static final int HANDLES = 1600;

    @ParameterizedTest
    @CsvSource({"closed,true", "forgotten,true", "throwing,true", "panicking,true", "lists,true", "kept,false"})
    void memoryStaysFlat(String scenario, boolean flat) throws Exception {
        String output = Jvm.run(Scenario.class, "-Xms32m", "-Xmx32m", "-XX:+AlwaysPreTouch", scenario);

        long grownMib = Long.parseLong(output.substring(output.lastIndexOf('\n') + 1));
        assertThat(grownMib < 150).as("flat, having grown by %d MiB", grownMib).isEqualTo(flat);
    }

    @Test
    void listsOfOneResultChangeAndCloseApart() {
        try (NativeResult result = NativeResult.problem("p");
                NativeProblems kept = result.problems()) {
            NativeProblems closed = result.problems();
            closed.close();
            closed.close();
            NativeProblems changed = result.problems();
            changed.add("q");
            try (NativeResult two = NativeResult.fromProblems(changed);
                    NativeResult one = NativeResult.fromProblems(result.problems());
                    NativeProblems later = result.problems()) {
                assertThat(two.toResult().problems()).hasSize(2);
                assertThat(one.toResult().problems()).hasSize(1);
                assertThat(List.of(kept.size(), later.size())).containsExactly(1, 1);
            }
            assertThatThrownBy(closed::size).isInstanceOf(IllegalStateException.class);
        }
    }

    /** In UTF-8 its text would be more than the heap holds. */
    public static final class Oversized {
        private Oversized() {}

        public static void main(String[] args) {
            System.out.println(Result.fromJson("é".repeat(15_000_000), 100)
                    .problems()
                    .get(0)
                    .message());
        }
    }

    @Test
    void anOversizedTextIsMeasuredAndNotCopied() throws Exception {
        assertThat(Jvm.run(Oversized.class, "-Xmx32m"))
                .isEqualTo("the JSON has 30000000 bytes, more than the limit of 100");
    }

    public static final class Scenario {
        private Scenario() {}

        public static void main(String[] args) throws Exception {
            NativeResult.ok().close();
            long before = residentMib();
            Object kept = switch (args[0]) {
                case "closed" ->
                    Threads.together(
                            8,
                            () -> repeat(HANDLES / 8, () -> {
                                try (NativeResult handle = big().at("k").map(n -> n)) {
                                    handle.copy().close();
                                    return handle.isOk();
                                }
                            }));
                case "forgotten" ->
                    repeat(HANDLES / 100, () -> {
                        repeat(100, () -> big().isOk());
                        System.gc();
                        return null;
                    });
                case "throwing" -> repeat(HANDLES, Scenario::throwInEveryCallback);
                case "panicking" -> repeat(HANDLES, Scenario::panic);
                case "lists" ->
                    Stream.generate(manyProblems()::problems).limit(HANDLES).toList();
                default -> Stream.generate(Scenario::big).limit(HANDLES).toList();
            };
            System.out.println(residentMib() - before);
            assertThat(kept).isNotNull();
        }

        private static NativeResult big() {
            return NativeResult.ok(QUARTER_MIB);
        }

        private static NativeResult manyProblems() {
            return NativeResult.traverse(Collections.nCopies(1000, "p"), NativeResult::problem);
        }

        private static NativeResult bug(Object value) {
            throw new ArithmeticException(value.toString());
        }

        private static Object throwInEveryCallback() {
            List<Callable<NativeResult>> calls = List.of(
                    () -> big().then(Scenario::bug),
                    () -> NativeResult.combine(List.of(big()), Scenario::bug),
                    () -> NativeResult.traverse(List.of(1, 2), n -> n == 1 ? big() : bug(n)));
            calls.forEach(call -> assertThatThrownBy(call::call).isInstanceOf(ArithmeticException.class));
            return null;
        }

        private static Object panic() throws ReflectiveOperationException {
            Method panic = Class.forName("dev.resultant.internal.jni.Native").getDeclaredMethod("panic", long.class);
            panic.setAccessible(true);
            assertThatThrownBy(() -> panic.invoke(null, big().release()))
                    .cause()
                    .isInstanceOf(ProblemException.class)
                    .hasMessage("error[resultant.panic]: panic: this entry point panics on purpose");
            return null;
        }

        private static Object repeat(int times, Callable<?> action) throws Exception {
            for (int i = 0; i < times; i++) {
                action.call();
            }
            return times;
        }

        private static long residentMib() throws IOException {
            String status = Files.readString(Path.of("/proc/self/status"));
            return Long.parseLong(status.replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1")) / 1024;
        }
    }
}
