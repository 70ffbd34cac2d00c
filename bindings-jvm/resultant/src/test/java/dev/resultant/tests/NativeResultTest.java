package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.NativeProblems;
import dev.resultant.NativeResult;
import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.tests.support.Threads;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NativeResultTest {
    @Test
    void everyPortableValueComesBack() {
        for (Object value : List.of(true, 1L, Double.NaN, "a\0😀", new byte[] {0, -1}, Map.of("k", List.of(1L)))) {
            try (NativeResult handle = NativeResult.ok(value).map(same -> same)) {
                assertThat(handle.unwrap()).isEqualTo(value);
            }
        }
    }

    @Test
    void anyOtherValueIsRefusedAndAnyOtherErrorIsItsMessage() {
        assertThatThrownBy(() -> NativeResult.ok(1).map(n -> new Object()).close())
                .isInstanceOf(ProblemException.class)
                .hasMessageContaining("java.lang.Object");
        try (NativeResult handle =
                NativeResult.problem(new Exception("a")).fail(1).mapError(e -> new Exception(e + "!"))) {
            assertThat(handle.toResult()).isEqualTo(Result.problem("a!").fail("1!"));
        }
    }

    @Test
    void aClosedConsumedOrReleasedResultRefusesUse() {
        List<Consumer<NativeResult>> ends = List.of(
                NativeResult::close,
                NativeResult::ignore,
                handle -> handle.at("k").close(),
                handle -> handle.mapPresent(value -> value).close(),
                handle -> NativeResult.collect(List.of(handle)).close(),
                handle -> NativeResult.ok().then(value -> handle).close(),
                handle -> NativeResult.adopt(handle.release()).close());
        for (Consumer<NativeResult> end : ends) {
            NativeResult handle = NativeResult.ok();
            end.accept(handle);

            assertThatIllegalStateException().isThrownBy(handle::unwrap).withMessageContaining("closed");
            assertThatIllegalStateException().isThrownBy(() -> handle.warn("w").close());
            assertThat(handle).hasToString("NativeResult(closed)");
            handle.close();
        }
    }

    @Test
    void oneHandleCannotBeConsumedTwice() {
        NativeResult twice = NativeResult.ok();
        NativeResult own = NativeResult.ok();

        assertThatIllegalStateException()
                .isThrownBy(
                        () -> NativeResult.combine(twice, twice, (a, b) -> a).close());
        assertThatIllegalStateException()
                .isThrownBy(() -> own.then(value -> own).close());
    }

    @Test
    void aCopyAndItsProblemsOutliveTheOriginal() {
        NativeResult original = NativeResult.problem("p").note("n");
        try (NativeResult copy = original.copy();
                NativeProblems problems = original.problems();
                NativeProblems warnings = original.warnings()) {
            original.close();
            problems.add("q");
            warnings.add(7);

            assertThat(copy.toResult()).isEqualTo(Result.problem("p").note("n"));
            assertThat(problems.toProblems().errors()).containsExactly("p", "q");
            assertThat(warnings).hasToString("NativeProblems([note: n, warning: 7])");
            assertThatThrownBy(() -> assertThat(problems.get(2)).isNull())
                    .isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> assertThat(problems.get(-1)).isNull())
                    .isInstanceOf(IndexOutOfBoundsException.class);
            try (NativeResult promoted = NativeResult.fromProblems(warnings)) {
                assertThat(promoted.toResult()).isEqualTo(Result.problem("n").fail("7"));
            }
        }
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> NativeResult.fromProblems(NativeProblems.create()).close());
    }

    @Test
    void anExceptionInACallbackArrivesUnchangedAndEndsTheCalls() {
        Error bug = new AssertionError("bug");
        AtomicInteger calls = new AtomicInteger();

        assertThatThrownBy(() -> NativeResult.problem("a")
                        .fail("b")
                        .mapError(error -> {
                            calls.incrementAndGet();
                            throw bug;
                        })
                        .close())
                .isSameAs(bug);
        assertThat(calls).hasValue(1);
    }

    @Test
    void runawayRecursionThroughTheCoreIsAStackOverflowError() {
        assertThatThrownBy(() -> deeper(0).close()).isInstanceOf(StackOverflowError.class);
    }

    private static NativeResult deeper(Object value) {
        return NativeResult.ok(value).then(NativeResultTest::deeper);
    }

    @Test
    void tenThousandProblemsCrossBothWays() {
        Result<Object, String> many = Result.fromProblems(IntStream.range(0, 10_000)
                .mapToObj(i -> Problem.of("\0😀" + i).at(i))
                .toList());

        try (NativeResult handle = NativeResult.from(many).mapError(error -> error + "!")) {
            assertThat(handle.toResult()).isEqualTo(many.mapError(error -> error + "!"));
        }
    }

    @Test
    void aCloseThatRacesWithCallsGivesAnExceptionOrTheRightAnswer() throws Exception {
        List<NativeResult> handles = Stream.generate(() -> NativeResult.ok("x".repeat(500)))
                .limit(5000)
                .toList();
        String json = Result.ok("x".repeat(500)).toJson();
        AtomicInteger roles = new AtomicInteger();

        Threads.together(4, () -> {
            int role = roles.getAndIncrement();
            for (NativeResult handle : handles) {
                try (NativeResult own = role == 0 ? handle.map(value -> value) : handle.copy()) {
                    assertThat(own.toJson()).isEqualTo(json);
                    if (role == 1) {
                        handle.close();
                    }
                } catch (IllegalStateException e) {
                    assertThat(e).hasMessageContaining("closed");
                }
            }
            return null;
        });
    }

    @Test
    void aHandleThatIsUnreachableDuringItsOwnCallStaysValid() {
        for (int i = 0; i < 3; i++) {
            Object value = NativeResult.ok(41L)
                    .warn("w")
                    .map(n -> {
                        System.gc();
                        return (Long) n + 1;
                    })
                    .unwrap();

            assertThat(value).isEqualTo(42L);
        }
    }
}
