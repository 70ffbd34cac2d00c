package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Err;
import dev.resultant.Ok;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.Severity;
import dev.resultant.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProblemTest {
    @Test
    void anExceptionWithoutAMessageShowsItsType() {
        assertThat(Problem.of(new IllegalStateException()).message()).isEqualTo("IllegalStateException");
    }

    @Test
    void aCauseChainThatLoopsIsCut() {
        Exception inner = new Exception("inner");
        Exception outer = new Exception("outer", new Exception("middle", inner));
        inner.initCause(outer);

        assertThat(Problem.of(outer).causes()).containsExactly("middle", "inner");
    }

    @Test
    void equalityUsesTheEffectiveMessageAndOneFormOfIndex() {
        assertThat(Problem.of("a").withMessage("a").at(1L))
                .isEqualTo(Problem.of("a").at(1))
                .hasSameHashCodeAs(Problem.of("a").at(1));
        assertThat(Problem.of("a").at("k", 1L, 1L << 40).path()).containsExactly("k", 1, 1L << 40);
        assertThat(Problem.of("a").withMessage("b")).isNotEqualTo(Problem.of("a"));
    }

    @Test
    void aLoneSurrogateStaysAsItIsInJava() {
        assertThat(Result.problem("a\ud800").at("\udc00").problems().get(0))
                .returns("a\ud800", Problem::message)
                .returns(List.of("\udc00"), Problem::path);
    }

    @Test
    void badPlacesAreRefusedEvenWhereThereIsNothingToPlace() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Result.ok().at(-1).ignore())
                .withMessageContaining("-1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Result.ok().at(1.5).ignore())
                .withMessageContaining("Double");
        assertThatIllegalArgumentException().isThrownBy(() -> Source.of("f", 0)).withMessageContaining("line");
    }

    @Test
    void aFailureCannotBeEmpty() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Result.fromProblems(List.of()).ignore());
        assertThatIllegalArgumentException().isThrownBy(() -> new Err<>(Problems.of(), Problems.of()));
    }

    @Test
    void theRecordsSetTheSeverityOfEachSide() {
        Result<Object, String> both = Result.<Object, String>problem("p").note("n");

        assertThat(new Err<>(both.warnings(), both.problems()))
                .isEqualTo(Result.problem("n").warn("p"));
        assertThat(new Ok<>(1, both.warnings()).warnings().get(0).severity()).isEqualTo(Severity.NOTE);
    }

    @Test
    void problemsAreAnOrdinaryReadOnlyList() {
        Problems<String> problems = Result.problem("a").fail("b").problems();

        assertThat(problems).isEqualTo(List.of(Problem.of("a"), Problem.of("b")));
        assertThat(problems.errors()).containsExactly("a", "b");
        assertThatThrownBy(() -> problems.add(Problem.of("c"))).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> assertThat(problems.get(2)).isNull()).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
