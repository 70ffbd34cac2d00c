package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.resultant.Err;
import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Result;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ChainTest {
    sealed interface Failure {}

    record Missing(String key) implements Failure {}

    record TooLarge(int size) implements Failure {}

    @Test
    void aFailureIsRecastWithAllThatItHas() {
        Result<Integer, String> number = Result.<Integer, String>problem("a").warn("w");
        Result<String, String> text = number instanceof Err<Integer, String> err ? err.recast() : Result.ok("");

        assertThat(text).hasToString("Err([error: a], warnings=[warning: w])");
    }

    @Test
    void anArrayIsOneError() {
        Object[] error = {"a", "b"};

        assertThat(Result.problem("first")
                        .<Object>mapError(text -> text)
                        .fail(error)
                        .problems()
                        .errors())
                .containsExactly("first", error);
        assertThat(Result.<Object, Object>problem(error).fail("last").problems().errors())
                .containsExactly(error, "last");
    }

    @Test
    void aProblemIsNoError() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Result.<Object, Object>problem((Object) Problem.of("a")).ignore())
                .withMessageContaining("cannot be the error of another");
    }

    @Test
    void errorsWidenWithoutCasts() {
        Result<Integer, Missing> found = Result.ok(70_000);
        Result<Integer, TooLarge> checked = Result.problem(new TooLarge(70_000));

        Result<Number, Failure> chained = Result.<Integer, Failure>widen(found).then(n -> checked);
        Result<Integer, Failure> gathered = Result.combine(found, checked, Integer::sum);

        assertThat(chained).isEqualTo(gathered).isEqualTo(checked);
    }

    @Test
    void aCostlyErrorIsMadeOnlyOnFailure() {
        Result<Integer, String> good = Result.ok(1);
        Result<Integer, String> absent = Result.ok(null);

        assertThat(good.ensureWith(n -> n > 0, n -> null).requireValueWith(() -> null))
                .isEqualTo(good);
        assertThat(good.ensureWith(n -> n > 1, n -> n + " is small")).isEqualTo(Result.problem("1 is small"));
        assertThat(absent.requireValueWith(() -> "absent")).isEqualTo(Result.problem("absent"));
    }

    @Test
    void validateTakesPlainLambdas() {
        Result<String, String> name = Result.<String, String>ok("x")
                .validate(
                        text -> Result.problem("1"),
                        Result::ok,
                        text -> Result.problem("3"),
                        text -> Result.problem("4"),
                        text -> Result.problem("5"));

        assertThat(name.problems().errors()).containsExactly("1", "3", "4", "5");
    }

    @Test
    void aCallbackThatReturnsNoResultIsNamed() {
        assertThatNullPointerException()
                .isThrownBy(() -> Result.ok(1).then(n -> null).ignore())
                .withMessage("f returned null");
    }

    @Test
    void unwrapThrowsAFreshExceptionWithTheFirstExceptionAsItsCause() {
        IOException cause = new IOException("disk");
        Result<Object, Object> failure =
                Result.<Object, Object>problem("a").fail(cause).fail(new Exception("later"));

        ProblemException first = catchThrowableOfType(ProblemException.class, failure::unwrap);
        ProblemException second = catchThrowableOfType(ProblemException.class, failure::unwrap);

        assertThat(first).isNotSameAs(second).hasMessage("error: a\nerror[EIO]: disk\nerror: later");
        assertThat(first.getCause()).isSameAs(cause).isSameAs(second.getCause());
        assertThat(first.problems()).isEqualTo(failure.problems());
    }

    @Test
    void unwrapOrThrowMayThrowACheckedException() {
        assertThatThrownBy(() -> Result.problem("a").unwrapOrThrow(problems -> new IOException(problems.toString())))
                .isInstanceOf(IOException.class)
                .hasMessage("[error: a]");
    }

    @Test
    void optionalAndStreamHoldTheValue() {
        assertThat(Result.ok(1).toOptional()).contains(1);
        assertThat(Result.ok().toOptional()).isEmpty();
        assertThat(Result.problem("a").toOptional()).isEmpty();
        assertThat(Result.ok(null).stream()).hasSize(1).containsOnlyNulls();
        assertThat(Result.problem("a").stream()).isEmpty();
    }

    @Test
    void aResultPrintsAllThatItHolds() {
        assertThat(Result.ok(1)).hasToString("Ok(1)");
        assertThat(Result.problem(Problem.of("a").at("k")).warn("w"))
                .hasToString("Err([error: k: a], warnings=[warning: w])");
    }
}
