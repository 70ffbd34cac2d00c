package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.NativeResult;
import dev.resultant.Problem;
import dev.resultant.ProblemDetailsOptions;
import dev.resultant.ProblemException;
import dev.resultant.Result;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ProblemDetailsTest {
    private record BadLogin(String user, String password) {}

    private record Redacted(String password) {
        @Override
        public String toString() {
            return "Redacted[password=***]";
        }
    }

    private static final class Bean {
        @Override
        public String toString() {
            return "Bean{password='hunter2'}";
        }
    }

    private static final class Plain {}

    private static String shown(Problem<?> problem) {
        return Result.fromProblemDetails(Result.problem(problem).toProblemDetails())
                .problems()
                .get(0)
                .message();
    }

    @Test
    void generatedTextIsReplacedByAName() {
        BadLogin login = new BadLogin("ada", "hunter2");

        assertThat(List.of(login, new Bean(), new Plain(), Map.of("a", login), List.of(login), Optional.of(login)))
                .map(error -> shown(Problem.of(error)))
                .containsExactly("BadLogin", "Bean", "Plain", "object", "array", "Optional");
        assertThat(shown(Problem.of(Result.ok(login)))).isEqualTo("Ok");
        assertThat(shown(Problem.of(
                        new ProblemException(Result.problem(login).at("k").problems()))))
                .isEqualTo("error: k: BadLogin");
        try (NativeResult handle = NativeResult.from(Result.problem(login))) {
            assertThat(handle.toProblemDetails())
                    .isEqualTo(Result.problem(login).toProblemDetails());
        }
    }

    @Test
    void textThatSomeoneWroteIsShown() {
        assertThat(List.of(new Redacted("hunter2"), "Text[a=1]", 404, DayOfWeek.MONDAY, new Exception("is low")))
                .map(error -> shown(Problem.of(error)))
                .containsExactly("Redacted[password=***]", "Text[a=1]", "404", "MONDAY", "is low");
        assertThat(shown(Problem.of(new BadLogin("ada", "hunter2")).withMessage("who?")))
                .isEqualTo("who?");
    }

    @Test
    void aGivenMessageIsSentUntilItHasBeenStored() {
        Problem<Object> given = Problem.<Object>of(List.of("a")).withMessage("[billing] used up");
        Result<Object, Object> failure = Result.problem(given.withCode("quota"));

        assertThat(shown(failure.problems().get(0))).isEqualTo("[billing] used up");
        assertThat(shown(failure.lenient(1).strict(text -> text).problems().get(0)))
                .isEqualTo("[billing] used up");
        assertThat(shown(Problem.of(Map.of("left", 0)).withMessage("{name} is required")))
                .isEqualTo("{name} is required");
        try (NativeResult handle = NativeResult.from(failure)) {
            assertThat(handle.toProblemDetails()).isEqualTo(failure.toProblemDetails());
        }
        assertThat(shown(Result.fromJson(failure.toJson()).problems().get(0))).isEqualTo("array");
    }

    @Test
    void givingTheErrorsOwnTextAsTheMessageShowsNoField() {
        Problem<Object> problem = Problem.of(Map.of("password", "hunter2"));

        assertThat(shown(problem.withMessage(problem.message()))).isEqualTo("object");
    }

    @Test
    void fieldsStayPrivateThroughLenientAndStrict() {
        Result<Integer, Object> warned =
                Result.<Integer, Object>problem(new BadLogin("ada", "hunter2")).lenient(1);

        assertThat(shown(warned.strict(text -> text).problems().get(0))).isEqualTo("BadLogin");
        assertThat(shown(warned.strict(text -> new Exception("was: " + text))
                        .problems()
                        .get(0)))
                .isEqualTo("was: BadLogin");
    }

    @Test
    void aLimitGivesTheBodyThatItGivesAHandle() {
        Result<Object, Object> result = Result.<Object, Object>ok(1).warn("w");
        for (int count = 0; count <= 4; count++) {
            try (NativeResult handle = NativeResult.from(result)) {
                for (int limit = 0; limit <= 5; limit++) {
                    ProblemDetailsOptions options = ProblemDetailsOptions.DEFAULT.withLimit(limit);
                    assertThat(result.toProblemDetails(options)).isEqualTo(handle.toProblemDetails(options));
                }
            }
            result = result.fail(Problem.<Object>of("p" + count).withCode("c").at("rows", count));
        }
    }

    @Test
    void problemsPastTheLimitAreCountedButNotDisplayed() {
        Object undisplayable = new Object() {
            @Override
            public String toString() {
                throw new AssertionError("a problem past the limit was displayed");
            }
        };

        assertThat(Result.<Object, Object>problem("a")
                        .fail(undisplayable)
                        .toProblemDetails(ProblemDetailsOptions.DEFAULT.withLimit(1)))
                .endsWith("\"detail\":\"2 problems\",\"errors\":[{\"detail\":\"a\",\"pointer\":\"#\"}]}");
    }

    @Test
    void badOptionsAreRefused() {
        Result<Object, String> failure = Result.problem("a");
        ProblemDetailsOptions plain = ProblemDetailsOptions.DEFAULT;

        assertThatIllegalArgumentException()
                .isThrownBy(() -> assertThat(plain.withLimit(-1)).isNull());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> assertThat(failure.toProblemDetails(plain.withExtensions(Map.of("title", 1))))
                        .isNull())
                .withMessageContaining("`title` is a standard member");
        assertThatThrownBy(() -> assertThat(failure.toProblemDetails(plain.withExtensions(Map.of("a", new Object()))))
                        .isNull())
                .hasMessageContaining("a: JSON cannot hold");
    }
}
