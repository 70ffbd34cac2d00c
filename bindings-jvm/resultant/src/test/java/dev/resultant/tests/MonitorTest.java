package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Loss;
import dev.resultant.Monitor;
import dev.resultant.NativeResult;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Watch;
import dev.resultant.tests.support.Jvm;
import dev.resultant.tests.support.Streams;
import dev.resultant.tests.support.Threads;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** What the conformance cases cannot say: places, threads, garbage collection, exit and settings. */
class MonitorTest {
    private static void drop(Object result) {
        assertThat(result).isNotNull();
    }

    private static List<String> messages(Watch watch) {
        return watch.unobserved().stream()
                .flatMap(loss -> Stream.<Problem<?>>concat(loss.problems().stream(), loss.warnings().stream()))
                .map(Problem::message)
                .toList();
    }

    private static List<String> lostIn(Executable work) throws Throwable {
        try (Watch watch = Monitor.watch()) {
            work.execute();
            return messages(watch);
        }
    }

    private static Result<Object, String> failing() {
        return Result.problem("p");
    }

    @Test
    void aLossNamesTheUsersLineThatMadeTheProblem() {
        try (Watch watch = Monitor.watch()) {
            drop(Result.combine(Result.ok(1).warn("w"), failing().at("k"), (a, b) -> a)
                    .mapError(error -> error));

            Loss loss = watch.unobserved().get(0);
            assertThat(loss.origin().get(0).getMethodName()).isEqualTo("failing");
            assertThat(loss.toString())
                    .startsWith("a result was dropped unread\n  error: k: p\n  warning: w\n    made at ")
                    .containsPattern("failing\\(MonitorTest.java:\\d+\\)");
        }
    }

    @Test
    void comparingSerializingAndCrossingSettle() throws Throwable {
        assertThat(lostIn(
                        () -> assertThat(failing().warn("w").equals(failing())).isFalse()))
                .isEmpty();
        assertThat(lostIn(() ->
                        Streams.write(List.of(failing().warn("w"), Result.ok().note("n")))))
                .isEmpty();
        long[] address = new long[1];
        assertThat(lostIn(() -> address[0] = NativeResult.from(failing()).release()))
                .isEmpty();
        assertThat(lostIn(() -> NativeResult.adopt(address[0]).close())).containsExactly("p");
    }

    @Test
    void whatWasReadStaysReadThroughLaterSteps() throws Throwable {
        assertThat(lostIn(() -> drop(
                        failing().onErr(MonitorTest::drop).at("k").lenient(0).warn("w"))))
                .containsExactly("w");
        assertThat(lostIn(() -> {
                    Result<Object, String> read =
                            Result.<Object, String>ok(1).warn("v").note("m");
                    drop(read.warnings());
                    drop(read.note("n").warn("w").strict(text -> text));
                }))
                .as("strict makes new problems of all the warnings, and leaves the notes as they were")
                .containsExactly("v", "w", "n");
        assertThat(lostIn(() -> drop(failing().recover(problems -> Result.problem("q")))))
                .containsExactly("q");
    }

    @Test
    void twoChainsFromOneFailureAreOneLoss() throws Throwable {
        assertThat(lostIn(() -> {
                    Result<Object, String> shared = failing();
                    drop(shared.at("a"));
                    drop(shared.at("b"));
                }))
                .containsExactly("p");
    }

    @Test
    void lazyChainsHandTheDutyOn() throws Throwable {
        assertThat(lostIn(() -> drop(Result.lazy(MonitorTest::failing).at("k"))))
                .isEmpty();
        assertThat(lostIn(() ->
                        drop(Result.lazy(MonitorTest::failing).at("k").warn("w").get())))
                .containsExactly("p", "w");
    }

    @Test
    void aWatchFollowsItsResultsToOtherThreads() throws Throwable {
        assertThat(lostIn(() -> CompletableFuture.completedFuture(failing())
                        .thenAcceptAsync(r -> drop(r.at("k")))
                        .join()))
                .containsExactly("p");
        assertThat(lostIn(() -> CompletableFuture.completedFuture(failing())
                        .thenAcceptAsync(r -> r.at("k").ignore())
                        .join()))
                .isEmpty();
    }

    @Test
    void parallelAndNestedWatchesStayApart() throws Throwable {
        CyclicBarrier allDropped = new CyclicBarrier(4);
        assertThat(Threads.together(4, () -> {
                    try (Watch watch = Monitor.watch()) {
                        drop(Result.problem(Thread.currentThread().getName()));
                        allDropped.await();
                        return messages(watch)
                                .equals(List.of(Thread.currentThread().getName()));
                    }
                }))
                .containsOnly(true);
        assertThat(lostIn(() -> {
                    assertThat(lostIn(() -> drop(failing()))).containsExactly("p");
                    drop(Result.problem("outer"));
                }))
                .containsExactly("outer");
    }

    public static final class Program {
        private Program() {}

        public static void main(String[] args) throws Exception {
            AtomicInteger heard = new AtomicInteger();
            switch (args[0]) {
                case "exit" -> {
                    Result<?, ?> alive = failing().at("k");
                    drop(Result.ok(1));
                    NativeResult.problem("native").close();
                    Runtime.getRuntime().addShutdownHook(new Thread(() -> drop(alive)));
                }
                case "read" -> {
                    Result<Object, String> read = failing().warn("w");
                    read.ignore();
                    drop(read.at("k").fail("q"));
                    try (Watch watch = Monitor.watch()) {
                        drop(Result.<Object, String>ok(1).warn("v").then(value -> read));
                        System.out.println(messages(watch));
                    }
                }
                case "hostile" -> {
                    Monitor.setListener(loss -> {
                        drop(Result.problem("the listener's own"));
                        throw new AssertionError(heard.incrementAndGet());
                    });
                    drop(failing());
                    Threads.collectGarbageUntil(() -> heard.get() == 1);
                    drop(Result.problem("q"));
                }
                default -> {
                    // Far more than the heap could hold, if the monitor kept anything of a result that is gone.
                    Monitor.setListener(loss -> heard.incrementAndGet());
                    for (int round = 1; round <= 20; round++) {
                        int expected = 1000 * round;
                        for (int i = 0; i < 1000; i++) {
                            drop(Result.problem("x".repeat(2000)));
                            Result.problem("x".repeat(2000)).at(i).ignore();
                        }
                        Threads.collectGarbageUntil(() -> heard.get() >= expected);
                    }
                    System.out.println(heard);
                }
            }
        }
    }

    private static String run(String setting, String... arguments) throws Exception {
        return Jvm.run(Jvm.command(Program.class, arguments), Map.of("RESULTANT_MONITOR", setting));
    }

    @Test
    void whatIsUnreadAtExitIsReportedOnce() throws Exception {
        assertThat(run("1", "exit"))
                .containsOnlyOnce("error: k: p")
                .containsOnlyOnce("error: native")
                .doesNotContain("unchecked");
        assertThat(run("0", "exit", "-Dresultant.monitor=all"))
                .containsOnlyOnce("error: k: p")
                .containsOnlyOnce("dropped unchecked");
        assertThat(run("", "exit")).isEmpty();
    }

    @Test
    void whatWasReadStaysReadWhenTheWholeProgramIsMonitored() throws Exception {
        assertThat(run("1", "read"))
                .startsWith("[v]")
                .containsOnlyOnce("error: q")
                .doesNotContain(": p", ": w");
    }

    @Test
    void anUnknownSettingGetsOneMessage() throws Exception {
        assertThat(run("yes", "exit"))
                .containsOnlyOnce("RESULTANT_MONITOR")
                .contains("\"yes\"", "not 0, 1 or all")
                .doesNotContain("dropped");
    }

    @Test
    void aListenerThatThrowsAndMakesResultsDoesNoHarm() throws Exception {
        assertThat(run("1", "hostile"))
                .containsOnlyOnce("error: p")
                .containsOnlyOnce("error: q")
                .doesNotContain("listener's own");
    }

    @Test
    void memoryIsBoundedByTheLiveResults() throws Exception {
        assertThat(run("1", "many", "-Xmx24m")).isEqualTo("20000");
    }
}
