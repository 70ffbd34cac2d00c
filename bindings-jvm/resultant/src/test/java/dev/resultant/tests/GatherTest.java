package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Binding;
import dev.resultant.Collector;
import dev.resultant.Partition;
import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.tests.support.Threads;
import java.time.DayOfWeek;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GatherTest {
    private static Result<Integer, String> even(int n) {
        return n % 2 == 0 ? Result.ok(n) : Result.problem(n + " is odd");
    }

    @Test
    void streamCollectorsKeepInputOrderInParallel() {
        List<Result<Integer, String>> all =
                IntStream.range(0, 5000).mapToObj(GatherTest::even).toList();

        Result<List<Integer>, String> collected = all.parallelStream().collect(Result.collecting());
        Partition<Integer, String> parts = all.parallelStream().collect(Result.partitioning());

        assertThat(collected).isEqualTo(Result.collect(all));
        assertThat(parts.values()).hasSize(2500).isSorted();
        assertThat(parts.problems()).isEqualTo(collected.problems());
    }

    @Test
    void aKeyThatIsNeitherTextNorIndexIsPlacedByItsDisplayText() {
        Map<Object, Integer> items = new LinkedHashMap<>();
        Stream.of(7L, -1, DayOfWeek.MONDAY, null).forEach(key -> items.put(key, 1));

        assertThat(Result.traverse(items, GatherTest::even).problems())
                .map(Problem::path)
                .containsExactly(List.of(7), List.of("-1"), List.of("MONDAY"), List.of("null"));
    }

    @Test
    void traverseUntilProblemReadsNoFurther() {
        AtomicInteger read = new AtomicInteger();
        Iterable<Integer> endless = () -> Stream.generate(read::getAndIncrement).iterator();

        assertThat(Result.traverseUntilProblem(endless, GatherTest::even)).isEqualTo(even(1).at(1));
        assertThat(read).hasValue(2);
    }

    @Test
    void eightThreadsShareACollector() throws Exception {
        Collector<String> collector = new Collector<>();

        Threads.together(8, () -> {
            IntStream.range(0, 1000).forEach(i -> collector.add("p"));
            return null;
        });

        assertThat(collector.finish(1).problems()).hasSize(8000);
    }

    @Test
    void finishIsASnapshot() {
        Collector<String> collector = new Collector<>();
        collector.add("a");
        Result<Integer, String> early = collector.finish(1);
        collector.add("b");

        assertThat(early.problems().errors()).containsExactly("a");
        assertThat(collector.finish(1).problems().errors()).containsExactly("a", "b");
    }

    @Test
    void aBlockThatCatchesItsExitStillFails() {
        Result<Integer, String> result = Result.binding(block -> {
            try {
                return block.bind(even(1));
            } catch (Throwable exit) {
                block.add("later");
                return 0;
            }
        });

        assertThat(result.problems().errors()).containsExactly("1 is odd", "later");
    }

    @Test
    void eachExitEndsItsOwnBlockAndPassesThroughCatching() {
        Result<Object, String> result = Result.binding(outer -> {
            Result<Integer, String> first = Result.binding(inner -> inner.bind(even(1)));
            outer.take(first);
            Result.binding(inner -> Result.catching(() -> outer.bind(even(3)))).ignore();
            throw new AssertionError("the outer block went on");
        });

        assertThat(result.problems().errors()).containsExactly("1 is odd", "3 is odd");
    }

    @Test
    void aBindingThatEscapedItsBlockRefusesEverything() {
        Binding<String> escaped =
                Result.<Binding<String>, String>binding(block -> block).unwrap();

        assertThatIllegalStateException()
                .isThrownBy(() -> escaped.bind(even(2)))
                .withMessageContaining("has ended");
        assertThatIllegalStateException().isThrownBy(() -> escaped.add("lost"));
    }

    @Test
    void aCloseThatFailsOnTheWayOutOfABlockIsNotLost() {
        RuntimeException stuck = new RuntimeException("stuck");
        Stream<Integer> resource = Stream.of(1).onClose(() -> {
            throw stuck;
        });

        assertThatThrownBy(() -> Result.<Integer, String>binding(block -> {
                            try (resource) {
                                return block.bind(even(1));
                            }
                        })
                        .ignore())
                .isSameAs(stuck);
        assertThat(stuck.getSuppressed()[0])
                .isInstanceOf(ProblemException.class)
                .hasMessage("error: 1 is odd");
    }
}
