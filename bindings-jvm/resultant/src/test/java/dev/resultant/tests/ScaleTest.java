package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.resultant.Collector;
import dev.resultant.NativeResult;
import dev.resultant.Result;
import dev.resultant.tests.support.Streams;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Linear cost and flat stack use. Cost is measured in bytes allocated, which does not depend on the machine's load. */
class ScaleTest {
    private static final int MILLION = 1_000_000;

    private interface Step extends BiFunction<Result<Object, Integer>, Integer, Result<Object, Integer>> {}

    private static Result<Object, Integer> fold(int count, Step step) {
        Result<Object, Integer> result = Result.ok(0);
        for (int i = 0; i < count; i++) {
            result = step.apply(result, i);
        }
        return result;
    }

    @Test
    void aMillionFailuresFoldIterateCompareAndSerialize() throws Exception {
        Result<Object, Integer> combined =
                fold(MILLION, (all, i) -> Result.combine(all, Result.problem(i), (a, b) -> a));

        assertThat(combined.problems().errors()).hasSize(MILLION).isSorted();
        assertThat(combined.equals(fold(MILLION, Result::fail))).isTrue();
        assertThat(combined.toJson()).endsWith("{\"message\":\"999999\",\"error\":999999}]}");
        Result<Object, Integer> tenth = fold(MILLION / 10, Result::fail);
        assertThat(Streams.read(Streams.write(tenth)).equals(tenth)).isTrue();
    }

    @Test
    void everyWayToAppendIsLinear() {
        List<Step> steps = List.of(
                Result::fail,
                (all, i) -> all.warn("w"),
                (all, i) -> all.then(value -> Result.<Object, Integer>ok(i).warn("w")),
                (all, i) -> Result.combine(all, Result.problem(i), (a, b) -> a),
                (all, i) -> Result.combine(Result.problem(i), all, (a, b) -> a),
                (all, i) -> Result.collect(List.of(all, Result.problem(i))).map(values -> i),
                (all, i) -> {
                    Collector<Integer> collector = new Collector<>();
                    collector.take(all);
                    collector.add(i);
                    return collector.finish(i);
                });
        for (Step step : steps) {
            IntFunction<Object> work = count -> fold(count, step).hashCode();
            long small = allocated(work, 5_000);
            assertThat(allocated(work, 50_000)).isLessThan(12 * small);
        }
    }

    @Test
    void aNativeFoldIsFlat() {
        NativeResult result = NativeResult.ok();
        for (int i = 0; i < 50_000; i++) {
            result = NativeResult.combine(result.fail("p"), NativeResult.problem("q"), (a, b) -> a);
        }
        try (NativeResult all = result) {
            assertThat(all.toResult().problems()).hasSize(100_000);
        }
    }

    private static long allocated(IntFunction<Object> work, int count) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        assertThat(work.apply(count)).isNotNull();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
