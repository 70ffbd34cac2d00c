package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Dialect;
import dev.resultant.NativeResult;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Source;
import java.math.BigDecimal;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Data crosses to the core and back unchanged, on each side of the sizes at which its way there changes. */
class StreamTest {
    private record Range(int max) {}

    /** A record that is also something with a rule of its own. */
    private record Word(String text) implements CharSequence {
        @Override
        public int length() {
            return text.length();
        }

        @Override
        public char charAt(int index) {
            return text.charAt(index);
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    @Test
    void aTextOfAnyLengthKeepsItsLastCharacter() {
        for (int length = 0; length < 600; length++) {
            String start = "a".repeat(length);
            for (String last : List.of("\u007f", "\u0080", "é", "\u0141", "😀")) {
                assertThat(Result.ok(List.of(start + last, 1)).toJson())
                        .isEqualTo("{\"value\":[\"" + start + last + "\",1]}");
            }
            assertThat(Result.ok(start + "\ud800").toJson()).isEqualTo("{\"value\":\"" + start + "\ufffd\"}");
        }
    }

    @Test
    void aTextIsWrittenAsOneEvenIfItIsARecord() {
        assertThat(Result.ok(new Object[] {new Word("w"), CharBuffer.wrap("b"), true, new long[] {1}, null})
                        .toJson())
                .isEqualTo("{\"value\":[\"w\",\"b\",true,[1],null]}");
    }

    @Test
    void keysThatLookAlikeStayApartInALongDocument() {
        Map<String, Object> row = new LinkedHashMap<>(Map.of("", 0L, "é", 1L));
        // These agree in their length, and in their first, middle and last bytes.
        IntStream.range(0, 10).forEach(i -> row.put("a" + i + "m_z", (long) i));
        List<Object> rows = IntStream.range(0, 200).<Object>mapToObj(i -> row).toList();

        assertThat(Result.fromJson(Result.ok(rows).toJson()).unwrap()).isEqualTo(rows);
    }

    @Test
    void theCodesAndPathsOfManyProblemsAreReadBack() {
        Result<Object, Object> failure = Result.fromProblems(IntStream.range(0, 300)
                .mapToObj(i -> Problem.<Object>of("p" + i)
                        .withCode("c" + i % 7)
                        .at("rows", i, "k" + i % 150, 5_000_000_000L, ""))
                .toList());

        assertThat(Result.fromJson(failure.toJson())).isEqualTo(failure);
    }

    @Test
    void whatFollowsAnErrorThatIsTooDeepIsStillRead() {
        Object deep = 1;
        for (int i = 0; i < 260; i++) {
            deep = List.of(deep);
        }
        List<Object> rest = List.of(12L, 1.5, "t", true, BigDecimal.ONE, Map.of("k", List.of()), Problem.of("p"));

        for (Object last : List.of(1, new Object())) {
            Problem<Object> tooDeep =
                    Problem.<Object>of(List.of(deep, rest, last)).withMessage("deep");
            assertThat(Result.problem(tooDeep.withCode("c")).fail("next").toJson())
                    .isEqualTo("{\"problems\":[{\"message\":\"deep\",\"code\":\"c\"},{\"message\":\"next\"}]}");
        }
    }

    @Test
    void aResultIsWrittenAsItsHandleIs() {
        List<Problem<Object>> problems = List.of(
                Problem.of("text"),
                Problem.of(""),
                Problem.<Object>of("text").withMessage("text"),
                Problem.<Object>of("text").withMessage("other"),
                Problem.of(new Range(9)),
                Problem.of(1.5),
                Problem.of(Double.NaN),
                Problem.of(new Word("word")),
                Problem.of(new Exception("thrown", new Exception("cause"))),
                Problem.<Object>of(new byte[1]).withMessage("bytes"),
                Problem.<Object>of("full")
                        .withCode("c")
                        .withHelp("h")
                        .withSource(Source.of("f", 1, 2))
                        .withCauses(List.of("a", "b"))
                        .at("k", 0));
        List<Result<Object, Object>> results = new ArrayList<>(List.of(Result.fromProblems(problems)));
        for (Problem<Object> problem : problems) {
            results.add(Result.problem(problem));
            results.add(Result.<Object, Object>ok(1).warn(problem).note(problem));
        }

        for (Result<Object, Object> result : results) {
            try (NativeResult handle = NativeResult.from(result)) {
                for (Dialect dialect : Dialect.values()) {
                    assertThat(result.toJson(dialect)).isEqualTo(handle.toJson(dialect));
                }
            }
        }
    }
}
