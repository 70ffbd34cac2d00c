package dev.resultant.tests;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.resultant.Dialect;
import dev.resultant.Monitor;
import dev.resultant.NativeResult;
import dev.resultant.Problem;
import dev.resultant.ProblemDetailsOptions;
import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.Watch;
import dev.resultant.tests.support.Repository;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
    private record Server(String host, int port, List<DayOfWeek> days, Object extra) {}

    private record Range(int max) {}

    private static Problem<?> refusal(Object value) {
        Problem<?> problem = catchThrowableOfType(
                        ProblemException.class,
                        () -> assertThat(Result.ok(value).toJson()).isNull())
                .problems()
                .get(0);
        assertThat(problem.code()).isEqualTo("resultant.encode");
        return problem;
    }

    private static Object nested(int depth) {
        Object value = 1L;
        for (int i = 0; i < depth; i++) {
            value = List.of(value);
        }
        return value;
    }

    @Test
    void javaValuesAreWritten() {
        Object extra = Arrays.asList(
                null, 'c', 0.1f, (byte) 1, new int[] {1}, Map.of(DayOfWeek.FRIDAY, new BigDecimal("1.50")));

        assertThat(Result.ok(new Server("h", 80, List.of(DayOfWeek.MONDAY), extra))
                        .toJson())
                .isEqualTo(
                        "{\"value\":{\"host\":\"h\",\"port\":80,\"days\":[\"MONDAY\"],\"extra\":[null,\"c\",0.1,1,[1],{\"FRIDAY\":1.50}]}}");
    }

    @Test
    void aValueThatJsonCannotHoldIsRefusedWithItsPlace() {
        for (Object bad : List.of(Double.NaN, new byte[1], new Object(), new Exception(), Map.of(List.of(), 1))) {
            assertThat(refusal(List.of(1, new Server("h", 1, List.of(), bad))).path())
                    .containsExactly(1, "extra");
            assertThat(refusal(bad).path()).isEmpty();
        }
        assertThat(refusal(Path.of("a").getFileSystem()).message()).contains("FileSystem");
    }

    @Test
    void aValueThatIsTooDeepOrHoldsItselfIsRefused() {
        List<Object> loop = new ArrayList<>();
        loop.add(loop);
        loop.add(loop);

        assertThat(refusal(loop).message()).contains("holds itself");
        assertThat(refusal(nested(257)).path()).hasSize(256);
        assertThat(Result.fromJson(Result.ok(nested(256)).toJson()).unwrap()).isEqualTo(nested(256));
    }

    @Test
    void anErrorIsDataIfJsonCanHoldItAndElseItsMessage() {
        Result<Object, Object> failure = Result.<Object, Object>problem(new Range(9))
                .fail(DayOfWeek.MONDAY)
                .fail(List.of(1, Double.NaN, 2))
                .fail(Problem.of(nested(280)).withMessage("deep"))
                .fail(new Exception("thrown"));

        assertThat(failure.toJson())
                .isEqualTo(
                        "{\"problems\":[{\"message\":\"Range[max=9]\",\"error\":{\"max\":9}},{\"message\":\"MONDAY\"},"
                                + "{\"message\":\"[1, NaN, 2]\"},{\"message\":\"deep\"},{\"message\":\"thrown\"}]}");
    }

    @Test
    void aReportNeedsNoPortableValue() {
        assertThat(Result.ok(new Object()).warn("w").report()).startsWith("warning: w\n");
    }

    @Test
    void numbersReadAsThePlainestTypeThatKeepsTheirDigits() {
        assertThat(Result.fromJson("{\"value\":[1,1.5,18446744073709551616,1e400]}")
                        .unwrap())
                .isEqualTo(List.of(1L, 1.5, BigInteger.TWO.pow(64), new BigDecimal("1e400")));
    }

    @Test
    void aNumberThatJavaCannotHoldReadsAsAFailure() {
        for (String number : List.of("1e99999999999", "1".repeat(100_001))) {
            assertThat(Result.fromJson("{\"value\":" + number + "}")
                            .problems()
                            .get(0)
                            .code())
                    .isEqualTo("resultant.decode");
        }
    }

    @Test
    void aReadErrorKeepsItsMessageThroughMapError() {
        Result<Object, Object> read =
                Result.fromJson("{\"problems\":[{\"message\":\"five\",\"error\":5},{\"message\":\"a\"}]}");

        assertThat(read.mapError(error -> "new").problems())
                .map(Problem::message)
                .containsExactly("five", "new");
    }

    @Test
    void bytesMayBeUtf16AndTheSizeMayBeLimited() {
        String text = "{\"value\":\"é\"}";

        assertThat(Result.fromJson(text.getBytes(UTF_16))).isEqualTo(Result.ok("é"));
        assertThat(Result.fromJson(text.getBytes(UTF_16LE))).isEqualTo(Result.ok("é"));
        assertThat(Result.fromJson(text, 14)).isEqualTo(Result.ok("é"));
        assertThat(Result.fromJson(text, 13).problems().get(0).code()).isEqualTo("resultant.decode");
        for (int maxBytes : List.of(13, 14)) {
            try (NativeResult handle = NativeResult.fromJson(text, maxBytes)) {
                assertThat(handle.toResult()).isEqualTo(Result.fromJson(text, maxBytes));
            }
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Result.fromJson(text, -1).ignore());
    }

    @Test
    void aStatusOutOfRangeIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> assertThat(
                                Result.problem("p").toProblemDetails(ProblemDetailsOptions.DEFAULT.withStatus(42)))
                        .isNull())
                .withMessageContaining("42");
    }

    @Test
    void frozenDocumentsAreReadWhole() throws IOException {
        for (Path file : Repository.files("tests/frozen/v1", ".json")) {
            Dialect dialect =
                    file.getFileName().toString().startsWith("dialect-") ? Dialect.SUCCESS_FAILURE : Dialect.STANDARD;
            assertThat(Result.fromJson(Files.readAllBytes(file)).toJson(dialect) + "\n")
                    .isEqualTo(Files.readString(file));
        }
    }

    @Test
    void aResultInsideAValueIsWrittenAsItIsAlone() {
        Result<Integer, Object> good = Result.<Integer, Object>ok(1).warn("w").note("n");
        Result<Integer, Object> bad =
                Result.<Integer, Object>problem(new Range(9)).at("k").fail(new Exception("x"));

        try (NativeResult handle = NativeResult.ok(2L)) {
            assertThat(Result.ok(List.of(good, bad, handle)).toJson())
                    .isEqualTo("{\"value\":[" + good.toJson() + "," + bad.toJson() + ",{\"value\":2}]}");
        }
        assertThat(refusal(List.of(Result.ok(List.of(new Object())))).path()).containsExactly(0, "value", 0);
    }

    @Test
    void soAreProblemsAndPartitions() {
        var parts = Result.partition(List.of(Result.<Integer, String>ok(1).warn("w"), Result.problem("x")));

        assertThat(Result.ok(parts).toJson())
                .isEqualTo("{\"value\":{\"values\":[1],\"problems\":[{\"message\":\"x\"}],"
                        + "\"warnings\":[{\"message\":\"w\",\"severity\":\"warning\"}]}}");
        assertThat(Result.ok(Problem.of("x")).toJson()).isEqualTo("{\"value\":{\"message\":\"x\"}}");
    }

    @Test
    void writingABatchReadsItsResults() {
        try (Watch watch = Monitor.watch()) {
            assertThat(Result.ok(List.of(Result.problem("x"))).toJson()).contains("x");
            assertThat(watch.unobserved()).isEmpty();
        }
    }

    @Test
    void anErrorThatHoldsItsOwnResultIsItsMessage() {
        List<Object> loop = new ArrayList<>();
        Problem<Object> problem = Problem.<Object>of(loop).withMessage("m");
        loop.addAll(List.of(Result.problem(problem), problem, Result.problem(problem)));

        assertThat(Result.problem(problem).fail("next").toJson())
                .isEqualTo("{\"problems\":[{\"message\":\"m\"},{\"message\":\"next\"}]}");
        assertThat(Result.ok(List.of(problem, 1)).toJson()).isEqualTo("{\"value\":[{\"message\":\"m\"},1]}");
    }

    @Test
    void anExceptionInsideAnErrorIsItsMessage() {
        assertThat(Result.problem(new Server("h", 1, List.of(), new IOException("disk")))
                        .toJson())
                .endsWith("\"extra\":\"disk\"}}]}");
    }
}
