package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Collector;
import dev.resultant.NativeResult;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.tests.support.Streams;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A warning's {@code original}. */
class OriginalTest {
    private record Stale(int days) {}

    private static final Stale STALE = new Stale(3);

    private static Object originalOf(Result<?, ?> result) {
        assertThat(result.warnings()).hasSize(1);
        return result.warnings().get(0).original();
    }

    @Test
    void aWarningKeepsTheErrorThatItWasMadeFrom() {
        Collector<String> collector = new Collector<>();
        collector.note(Problem.of(STALE));

        assertThat(List.of(Result.problem(STALE).lenient(0), Result.ok().warn(Problem.of(STALE)), collector.finish(0)))
                .allSatisfy(result -> {
                    assertThat(originalOf(result)).isSameAs(STALE);
                    assertThat(result.warnings().errors()).containsExactly("Stale[days=3]");
                });
        assertThat(originalOf(Result.problem("e").lenient(0))).isEqualTo("e");
        assertThat(originalOf(Result.ok().warn("w"))).isNull();
        assertThat(originalOf(Result.ok().warn(Problem.of("e").withMessage("shown"))))
                .isEqualTo("e");
        assertThat(Problem.of(STALE).original()).isNull();
    }

    @Test
    void itLastsThroughEveryStep() {
        Result<Object, Object> start = Result.<Object, Object>problem(STALE).lenient(1);

        assertThat(List.<Result<?, ?>>of(
                        start.map(String::valueOf)
                                .then(Result::ok)
                                .at("a")
                                .inSource("f")
                                .locate("f", "{\"a\": 1}"),
                        start.fail("e").mapError(String::valueOf).recover(problems -> Result.ok(0)),
                        start.strict(text -> text).lenient(0),
                        start.mapWarnings(warning ->
                                warning.withMessage("alt").withCode("c").withHelp("h")),
                        start.mapWarnings(warning -> Problem.of("new")),
                        Result.ok().note(start.warnings().get(0)),
                        Result.traverse(List.of(start), it -> it),
                        Result.lazy(() -> start).map(String::valueOf).get()))
                .allSatisfy(result -> assertThat(originalOf(result)).isSameAs(STALE));
        assertThat(originalOf(start.strict(String::length).lenient(0))).isEqualTo(13);
    }

    @Test
    void itTakesNoPartInEqualityOrTheFormats() throws Exception {
        Result<Object, Object> typed = Result.<Object, Object>problem(STALE).lenient(0L);
        Result<Object, Object> plain = Result.<Object, Object>ok(0L).warn("Stale[days=3]");

        assertThat(typed).isEqualTo(plain).hasSameHashCodeAs(plain).hasToString(plain.toString());
        assertThat(typed.toJson()).isEqualTo(plain.toJson());
        assertThat(originalOf(Result.fromJson(typed.toJson()))).isNull();
        assertThat(originalOf((Result<?, ?>) Streams.read(Streams.write(typed))))
                .isNull();
        try (NativeResult crossed = NativeResult.from(typed)) {
            assertThat(originalOf(crossed.toResult())).isNull();
        }
    }
}
