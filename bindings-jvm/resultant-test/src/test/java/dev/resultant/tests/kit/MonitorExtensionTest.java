package dev.resultant.tests.kit;

import static dev.resultant.test.ResultAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.resultant.Result;
import dev.resultant.test.MonitorExtension;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Runs the nested classes, which the build does not run by itself, as a user's tests. */
class MonitorExtensionTest {
    private static void drop(Object result) {
        assertThat(result).isNotNull();
    }

    /** For each test, by its display name, its failure's message or {@code passed}. */
    private static Map<String, String> outcomes(Class<?> tests, boolean parallel) {
        return EngineTestKit.engine("junit-jupiter")
                .configurationParameters(Map.of(
                        "junit.jupiter.execution.parallel.enabled", String.valueOf(parallel),
                        "junit.jupiter.execution.parallel.mode.default", "concurrent",
                        "junit.jupiter.execution.parallel.config.strategy", "fixed",
                        "junit.jupiter.execution.parallel.config.fixed.parallelism", "4"))
                .selectors(selectClass(tests))
                .execute()
                .testEvents()
                .finished()
                .stream()
                .collect(Collectors.toMap(
                        event -> event.getTestDescriptor().getDisplayName(),
                        event -> event.getRequiredPayload(TestExecutionResult.class)
                                .getThrowable()
                                .map(Throwable::getMessage)
                                .orElse("passed")));
    }

    @ExtendWith(MonitorExtension.class)
    static class Kinds {
        @Test
        void reads() {
            assertThat(Result.problem("p").warn("w")).isErr().hasWarnings("w");
            drop(Result.ok(1));
        }

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void drops() {
            drop(Result.problem("p"));
        }

        @Test
        void failsByItself() {
            drop(Result.problem("p"));
            throw new AssertionError("its own");
        }

        @RepeatedTest(value = 1, name = "repeated")
        void repeated() {
            drop(Result.ok().warn("w"));
        }

        @TestFactory
        List<DynamicTest> factory() {
            return List.of(DynamicTest.dynamicTest("dynamic", () -> drop(Result.problem("d"))));
        }
    }

    @Test
    void aTestOfAnyKindThatDropsProblemsFails() {
        Map<String, String> outcomes = outcomes(Kinds.class, false);

        assertThat(outcomes).hasSize(5).containsEntry("reads()", "passed").containsEntry("failsByItself()", "its own");
        assertThat(outcomes.get("drops()"))
                .contains("error: p", "Kinds.drops(MonitorExtensionTest.java:")
                .doesNotContain("junit");
        assertThat(outcomes.get("repeated")).contains("warning: w");
        assertThat(outcomes.get("dynamic")).contains("error: d");
    }

    static class Parallel {
        @RegisterExtension
        static final MonitorExtension MONITOR = MonitorExtension.all();

        private static final CyclicBarrier BOTH_RUNNING = new CyclicBarrier(2);

        @Test
        void checks() throws Exception {
            BOTH_RUNNING.await();
            assertThat(Result.ok(1)).isOk();
            BOTH_RUNNING.await();
        }

        @Test
        void neverChecks() throws Exception {
            BOTH_RUNNING.await();
            drop(Result.ok(1));
            BOTH_RUNNING.await();
        }
    }

    @Test
    void parallelTestsStayApartAndAllFindsAnUncheckedSuccess() {
        Map<String, String> outcomes = outcomes(Parallel.class, true);

        assertThat(outcomes.get("checks()")).isEqualTo("passed");
        assertThat(outcomes.get("neverChecks()")).startsWith("a success was dropped unchecked");
    }
}
