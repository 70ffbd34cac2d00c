package dev.resultant.tests.kit;

import static dev.resultant.test.ResultAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.test.ResultAssert;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ResultAssertTest {
    private interface Check extends Consumer<ResultAssert<Object, Object>> {}

    private final List<Integer> held = List.of(1);
    private final List<Integer> equal = new ArrayList<>(held);
    private final Result<Object, Object> success =
            Result.<Object, Object>ok(held).warn("w").note("n");
    private final Result<Object, Object> failure = Result.<Object, Object>problem(held)
            .fail(Problem.of("100%").withCode("c").at("k", 0))
            .warn("w");

    private static void assertFails(Result<Object, Object> result, Check check, String... parts) {
        assertThatThrownBy(() -> check.accept(assertThat(result)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(parts);
    }

    @Test
    void theRightSuccessPassesAndAFailureShowsAllItHas() {
        List<Check> checks = List.of(
                ResultAssert::isOk,
                that -> that.hasValue(equal),
                that -> that.hasValueSameAs(held),
                that -> that.hasValueInstanceOf(List.class),
                that -> that.hasValueSatisfying(value -> assertThat(value).isEqualTo(held)),
                that -> that.hasValueThat().hasToString("[1]"));
        for (Check check : checks) {
            check.accept(assertThat(success));
            assertFails(failure, check, "Expecting a success", "error: [1]", "error[c]: k[0]: 100%", "warning: w");
            assertFails(null, check, "not to be null");
        }
        assertThat(Result.ok(null))
                .hasValue(null)
                .hasValueSatisfying(value -> assertThat(value).isNull())
                .hasWarnings();
    }

    @Test
    void theRightFailurePassesAndASuccessShowsItsValue() {
        List<Check> checks = List.of(
                ResultAssert::isErr,
                that -> that.hasError(equal),
                that -> that.hasErrorSameAs(held),
                that -> that.hasErrorInstanceOf(List.class),
                that -> that.hasErrorSatisfying(error -> assertThat(error).isEqualTo(held)),
                that -> that.hasErrorThat().hasToString("[1]"),
                that -> that.hasProblemsThat().hasSize(2),
                that -> that.hasErrors(held, "100%"),
                that -> that.hasCodes(null, "c"),
                that -> that.hasPaths(List.of(), List.of("k", 0)));
        for (Check check : checks) {
            check.accept(assertThat(failure));
            assertFails(success, check, "Expecting a failure", "[1]", "note: n");
        }
    }

    @Test
    void theWrongContentsFail() {
        assertFails(success, that -> that.as("user").hasValue(2), "[user: value]");
        assertFails(success, that -> that.hasValueSameAs(equal), "same object");
        assertFails(success, that -> that.hasValueInstanceOf(String.class), "String");
        assertFails(
                success,
                that -> that.hasValueSatisfying(value -> assertThat(value).isNull()),
                "null");
        assertFails(success, that -> that.hasWarnings("w", "n").hasWarnings("n", "w"), "[warnings]", "order");
        assertFails(failure, that -> that.hasError("100%"), "[first error]");
        assertFails(failure, that -> that.hasErrorSameAs(equal), "same object");
        assertFails(failure, that -> that.hasErrorInstanceOf(String.class), "String");
        assertFails(
                failure,
                that -> that.hasErrorSatisfying(error -> assertThat(error).isNull()),
                "null");
        assertFails(failure, that -> that.hasErrors("100%", held), "[errors]", "order");
        assertFails(failure, that -> that.hasCodes("c"), "[codes]");
        assertFails(failure, that -> that.hasPaths(List.of(), List.of("k")), "[paths]");
    }
}
