package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.NativeFunctions;
import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.tests.support.Repository;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NativeFunctionsTest {
    private static final NativeFunctions FUNCTIONS =
            NativeFunctions.load(Path.of(System.getProperty("example.library")));
    private static final Function<Object, Result<Object, String>> CHECK_ORDER = FUNCTIONS.function("check_order");

    private record Line(String sku, int quantity, long cents) {}

    private record Order(String customer, List<Line> lines) {}

    private static Result<Order, String> order(int quantity) {
        return Result.ok(new Order("ada", List.of(new Line("A1", quantity, 150))));
    }

    @Test
    void aFunctionChainsWithAResultOfTexts() {
        assertThat(FUNCTIONS.names()).startsWith("check_order", "explode");
        assertThat(order(2).then(CHECK_ORDER).unwrap()).isEqualTo(Map.of("customer", "ada", "cents", 300L));

        Problem<String> only =
                order(100).then(CHECK_ORDER).at("order").problems().get(0);
        assertThat(only.error()).isEqualTo("at most 99 of A1 can be ordered");
        assertThat(only.toString()).startsWith("error[too_many]: order.lines[0].quantity: ");
        assertThat(CHECK_ORDER.apply(new Order("ada", List.of())).warnings())
                .map(Problem::message)
                .containsExactly("is empty");
    }

    @Test
    void theErrorsDataComesWhenItIsAskedFor() {
        Problem<Object> only = FUNCTIONS
                .functionWithData("check_order")
                .apply(order(100).unwrap())
                .problems()
                .get(0);

        assertThat(only.error()).isEqualTo(Map.of("TooMany", Map.of("sku", "A1", "most", 99L)));
        assertThat(only.message()).isEqualTo("at most 99 of A1 can be ordered");
    }

    @Test
    void badInputGivesEveryBadField() {
        assertThat(CHECK_ORDER
                        .apply(Map.of("lines", List.of(new Line(null, -1, 1))))
                        .problems())
                .map(problem -> problem.code() + " " + problem.path())
                .containsExactly("invalid [lines, 0, sku]", "invalid [lines, 0, quantity]", "missing [customer]");
    }

    @Test
    void whatJsonCannotHold() {
        var divide = FUNCTIONS.function("divide");

        assertThat(divide.apply(List.of(1, Double.NaN)).problems().get(0))
                .hasToString("error[resultant.encode]: [1]: JSON cannot hold NaN");
        assertThatThrownBy(() -> divide.apply(List.of(1, new Object())).ignore())
                .hasMessageContaining("[1]: JSON cannot hold");
    }

    @Test
    void aPanicThrows() {
        assertThatThrownBy(
                        () -> FUNCTIONS.function("explode").apply("on purpose").ignore())
                .isInstanceOf(ProblemException.class)
                .hasMessage("error[resultant.panic]: panic: on purpose");
        assertThat(order(2).then(CHECK_ORDER).isOk()).isTrue();
    }

    @Test
    void eightThreadsAreInAFunctionAtOnce() {
        var meet = FUNCTIONS.function("meet");
        var calls = LongStream.range(0, 8)
                .mapToObj(n ->
                        CompletableFuture.supplyAsync(() -> meet.apply(n).unwrap(), task -> new Thread(task).start()))
                .toList();

        assertThat(calls).map(CompletableFuture::join).containsExactly(0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L);
    }

    @Test
    void whatIsMissingIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> assertThat(FUNCTIONS.function("check")).isNull())
                .withMessageContaining("no function `check`; it has `check_order`, `explode`");
        Map<String, Runnable> loads = Map.of(
                "absent.so: no such file",
                        () -> assertThat(NativeFunctions.load(Path.of("absent.so")))
                                .isNull(),
                "README.md: cannot be loaded as a library",
                        () -> assertThat(NativeFunctions.load(Repository.path("README.md")))
                                .isNull(),
                "there is no resource native-libs/",
                        () -> assertThat(NativeFunctions.load(Result.class, "absent"))
                                .isNull(),
                "beside dev.resultant.Result: the library has no table",
                        () -> assertThat(NativeFunctions.load(Result.class, "resultant_jni"))
                                .isNull());
        loads.forEach((why, load) -> assertThatThrownBy(load::run)
                .isInstanceOf(UnsatisfiedLinkError.class)
                .hasMessageContaining(why));
    }
}
