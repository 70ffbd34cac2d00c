package dev.resultant.tests.frameworks;

import static dev.resultant.kotlin.ConvertKt.toKotlin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Dialect;
import dev.resultant.Err;
import dev.resultant.Monitor;
import dev.resultant.Ok;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.Source;
import dev.resultant.Watch;
import dev.resultant.tests.frameworks.Model.Cat;
import dev.resultant.tests.frameworks.Model.Dear;
import dev.resultant.tests.frameworks.Model.Digits;
import dev.resultant.tests.frameworks.Model.Dog;
import dev.resultant.tests.frameworks.Model.Faulty;
import dev.resultant.tests.frameworks.Model.KotlinOrder;
import dev.resultant.tests.frameworks.Model.Level;
import dev.resultant.tests.frameworks.Model.Limit;
import dev.resultant.tests.frameworks.Model.Link;
import dev.resultant.tests.frameworks.Model.Missing;
import dev.resultant.tests.frameworks.Model.Opaque;
import dev.resultant.tests.frameworks.Model.Order;
import dev.resultant.tests.frameworks.Model.Pet;
import dev.resultant.tests.frameworks.Model.ShopError;
import dev.resultant.tests.support.Repository;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import kotlin.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every mapping framework must do. The core is the judge of the format. */
abstract class MappingContract {
    static final Generic<Result<Object, Object>> UNTYPED = new Generic<>() {};
    static final Generic<Result<Long, String>> COUNT = new Generic<>() {};
    static final Generic<Result<Pet, ShopError>> PET = new Generic<>() {};
    static final Generic<Order> ORDER = new Generic<>() {};
    static final Generic<KotlinOrder> KOTLIN_ORDER = new Generic<>() {};

    static final Problem<ShopError> FULL = Problem.<ShopError>of(new Dear(9))
            .withMessage("costs too much")
            .withCode("price")
            .withHelp("haggle")
            .withSource(new Source("shop.toml", 1, 2, 3, 4))
            .withCauses(List.of("inflation"))
            .at("pets", 0, 1L << 40);

    abstract String write(Object value, Type type, Dialect dialect) throws Exception;

    abstract Object read(String json, Type type) throws Exception;

    abstract Class<? extends Exception> mappingError();

    @SuppressWarnings("unchecked")
    <T> T read(String json, Generic<T> type) throws Exception {
        return (T) read(json, type.type());
    }

    <T> String write(T value, Generic<T> type) throws Exception {
        return write(value, type.type(), Dialect.STANDARD);
    }

    <T> void survives(T value, Generic<T> type) throws Exception {
        for (Dialect dialect : Dialect.values()) {
            String json = write(value, type.type(), dialect);
            assertThat(read(json, type)).as(json).isEqualTo(value);
        }
    }

    void refuses(String json, Generic<?> type, String why) {
        assertThatThrownBy(() -> read(json, type)).isInstanceOf(mappingError()).hasStackTraceContaining(why);
    }

    static Order order() {
        return new Order(
                Result.<Pet, ShopError>ok(new Cat(9))
                        .warn("old")
                        .note(Problem.of("shy").at("mood")),
                List.of(
                        Result.ok(List.of(new Dog("Rex"), new Cat(1))),
                        Result.ok(List.of()),
                        Result.ok(null),
                        Result.problem(FULL)),
                Map.of("a", Result.ok(1L), "b", Result.problem(Level.HIGH)),
                Result.ok(),
                Result.ok(Result.problem(Level.LOW)),
                new Ok<>(2L, Problems.of()),
                new Err<>(Problems.copyOf(List.of(Problem.of(Level.LOW))), Problems.of()),
                FULL,
                Problems.copyOf(List.of(FULL, Problem.of(new Missing(7)))),
                List.of("tag"));
    }

    static KotlinOrder kotlinOrder() {
        return new KotlinOrder(
                toKotlin(order().pet()),
                order().litters().stream().map(litter -> toKotlin(litter)).toList(),
                Map.of("a", toKotlin(Result.ok(1L)), "b", toKotlin(Result.problem(Level.HIGH))),
                toKotlin(Result.ok(Unit.INSTANCE)),
                toKotlin(Result.ok(toKotlin(Result.ok(List.of(new Cat(2)))))),
                new dev.resultant.kotlin.Ok<>(2L),
                new dev.resultant.kotlin.Err<>(Problems.copyOf(List.of(Problem.of(Level.LOW))), Problems.of()));
    }

    static List<Path> frozen() {
        return Repository.files("tests/frozen/v1", ".json");
    }

    /** The documents of the shared cases, less those about the core's own limits, and some more odd ones. */
    static List<String> documents() throws IOException {
        List<String> shared = Files.readAllLines(Repository.path("tests/conformance/json.cases")).stream()
                .filter(line -> line.startsWith("from_json {") && line.endsWith("}") && !line.contains("[[[["))
                .map(line -> line.substring("from_json ".length()).replace("<LF>", "\n"))
                .filter(json -> !json.contains("3.14159265358979323846") && !json.contains("\\ud800"))
                .toList();
        assertThat(shared).hasSizeGreaterThan(15);
        List<String> more = """
                {"x":{"value":[2]},"warnings":[{"code":"c","later":[[]],"message":"w","error":{"a":1}}],"value":[1,2]}
                {"value":null,"success":1}
                {"value":1,"success":1}
                {"value":1,"failure":"a"}
                {"value":null,"value":1}
                {"success":1,"problems":[{"message":"a"}]}
                {"success":1,"failure":"a","problems":[{"message":"b"}]}
                {"failure":"a","problems":[]}
                {"failure":null}
                {"failure":[1,true]}
                {"problems":{}}
                {"problems":[null]}
                {"problems":["a"]}
                {"problems":[{"message":7}]}
                {"problems":[{"error":7}]}
                {"problems":[{"error":{"a":1},"message":"m"}]}
                {"problems":[{"message":"\\ud800","severity":"note","code":"","help":"","source":{},"path":[]}]}
                {"problems":[{"message":"a","path":[3.0,"3"],"source":{"line":0,"column":2.0}}]}
                {"problems":[{"message":"a","path":[1.5]}]}
                {"problems":[{"message":"a","path":[null]}]}
                {"problems":[{"message":"a","path":"k"}]}
                {"problems":[{"message":"a","causes":[[]]}]}
                {"problems":[{"message":"a","source":{"line":"1"}}]}
                {"problems":[{"message":"a","source":{"line":4294967296}}]}
                {"value":1,"warnings":[{"error":{"a":1},"severity":"future"}]}
                {"value":1,"warnings":[{}]}
                []
                "value"
                7
                """.lines().toList();
        return Stream.concat(shared.stream(), more.stream()).toList();
    }

    boolean quotesForAnyType() {
        return true;
    }

    /** The type as which the frozen document of long numbers keeps them. */
    Type anyNumbers() {
        return new Generic<Result<Digits, Object>>() {}.type();
    }

    @ParameterizedTest
    @MethodSource("frozen")
    void aFrozenDocumentIsWrittenBackWhole(Path file) throws Exception {
        String json = Files.readString(file).stripTrailing();
        String name = file.getFileName().toString();
        Type type = name.equals("success-data.json") ? anyNumbers() : UNTYPED.type();

        String again =
                write(read(json, type), type, name.startsWith("dialect-") ? Dialect.SUCCESS_FAILURE : Dialect.STANDARD);

        // A generator may escape an emoji.
        assertThat(again.replace("\\uD83D\\uDE00", "😀")).isEqualTo(json);
    }

    @ParameterizedTest
    @MethodSource("documents")
    void itReadsAndWritesAsTheCoreDoes(String json) throws Exception {
        Result<Object, Object> core = Result.fromJson(json);
        if (core.problems().stream().anyMatch(problem -> "resultant.decode".equals(problem.code()))) {
            assertThatThrownBy(() -> read(json, UNTYPED)).isInstanceOf(mappingError());
            return;
        }
        for (Dialect dialect : Dialect.values()) {
            assertThat(write(read(json, UNTYPED), UNTYPED.type(), dialect)).isEqualTo(core.toJson(dialect));
        }
    }

    @ParameterizedTest
    @EnumSource
    void typedErrorsGetTheBytesOfTheCore(Dialect dialect) throws Exception {
        Object[] errors = {
            "text",
            "\0\n\ud800",
            404,
            Level.HIGH,
            new Limit(BigDecimal.TEN),
            new IOException("disk"),
            new Opaque(),
            Unit.INSTANCE
        };
        for (Object error : errors) {
            Result<Object, Object> bare = Result.problem(error);
            for (var result : List.of(
                    bare, bare.at("k").warn("w"), bare.fail(Problem.of(error).withMessage("given")))) {
                assertThat(write(result, UNTYPED.type(), dialect)).isEqualTo(result.toJson(dialect));
            }
        }
    }

    @Test
    void resultsSurviveAsFieldsAndInListsAndMaps() throws Exception {
        survives(order(), ORDER);
        survives(new Link(Result.ok(new Link(Result.problem("end")))), new Generic<Link>() {});
    }

    @Test
    void kotlinResultsDoToo() throws Exception {
        survives(kotlinOrder(), KOTLIN_ORDER);
        assertThat(write(kotlinOrder(), KOTLIN_ORDER)).contains("\"paid\":{\"value\":null}");
    }

    @Test
    void resultsSurviveAsTheRoot() throws Exception {
        survives(Result.ok(new Dog("Rex")), PET);
        survives(Result.<Pet, ShopError>problem(FULL).fail(new Missing(1)).warn("w"), PET);
        survives(order().litters(), new Generic<List<Result<List<Pet>, ShopError>>>() {});
        survives(order().counts(), new Generic<Map<String, Result<Long, Level>>>() {});
        survives(kotlinOrder().litters().get(0), new Generic<dev.resultant.kotlin.Result<List<Pet>, ShopError>>() {});
        survives(Result.ok(Optional.empty()), new Generic<Result<Optional<String>, String>>() {});
    }

    @Test
    void aRootOfNoDeclaredTypeKeepsItsTypeIds() throws Exception {
        for (Result<Pet, ShopError> result : List.of(order().pet(), Result.<Pet, ShopError>problem(FULL))) {
            assertThat(read(write(result, Object.class, Dialect.STANDARD), PET)).isEqualTo(result);
            assertThat(read(write(toKotlin(result), Object.class, Dialect.STANDARD), PET))
                    .isEqualTo(result);
        }
    }

    @Test
    void aLoneProblemKeepsItsSeverity() throws Exception {
        Problems<String> warnings = order().pet().warnings();
        survives(FULL, new Generic<Problem<ShopError>>() {});
        survives(warnings.get(0), new Generic<Problem<String>>() {});
        survives(warnings, new Generic<Problems<String>>() {});
        refuses("{\"message\":\"LOW\",\"severity\":\"note\"}", new Generic<Problem<Level>>() {}, "its text");
    }

    @Test
    void aTypedErrorKeepsEveryDigit() throws Exception {
        survives(
                Result.problem(new Limit(new BigDecimal("0.12345678901234567890123456789"))),
                new Generic<Result<Long, Limit>>() {});
    }

    @Test
    void aBareFailureIsReadAsItsType() throws Exception {
        Result<Pet, ShopError> read = read("{\"success\":null,\"failure\":{\"kind\":\"missing\",\"id\":7}}", PET);

        assertThat(read.problems().errors()).containsExactly(new Missing(7));
        assertThat(read.problems().get(0).message()).isEqualTo("{\"kind\":\"missing\",\"id\":7}");
    }

    @Test
    void aMessageThatRepeatsItsErrorFollowsMapError() throws Exception {
        Result<Pet, ShopError> read = read(write(Result.problem(new Missing(7)), PET), PET);

        assertThat(read.mapError(error -> "public").problems().get(0).message()).isEqualTo("public");
    }

    @Test
    void anExceptionTravelsAsItsMessageAndCauses() throws Exception {
        var type = new Generic<Result<Long, IOException>>() {};
        String json = write(Result.problem(new IOException("disk", new IllegalStateException("full"))), type);

        assertThat(json).isEqualTo("{\"problems\":[{\"message\":\"disk\",\"code\":\"EIO\",\"causes\":[\"full\"]}]}");
        assertThat(read(json, type).problems().get(0).error()).hasMessage("disk");
        assertThat(write(read(json, type), type)).isEqualTo(json);
        assertThat(read("{\"failure\":\"disk\"}", type).problems().get(0).code())
                .isNull();
        refuses(json, new Generic<Result<Long, UncheckedIOException>>() {}, "cannot be made from a String");
    }

    @Test
    void aBugInAnErrorsAccessorIsNotHidden() {
        assertThatThrownBy(() -> write(Result.problem(new Faulty(1)), UNTYPED))
                .hasStackTraceContaining("a bug in an accessor");
    }

    @Test
    void aNullFieldIsNoResult() throws Exception {
        assertThat(read("{\"next\":null}", new Generic<Link>() {}).next()).isNull();
    }

    @Test
    void forTheMonitorWritingIsALookAndWhatIsReadStillNeedsOne() throws Exception {
        try (Watch watch = Monitor.watchAll()) {
            write(Result.<Long, String>ok(1L).warn("w"), COUNT);
            read("{\"message\":\"w\",\"severity\":\"note\"}", new Generic<Problem<String>>() {});
            String json = write(Result.<Long, String>problem("a").warn("w"), COUNT);
            assertThat(watch.unobserved()).isEmpty();

            Result<Long, String> read = read(json, COUNT);
            assertThat(watch.unobserved()).hasSize(1);
            read.ignore();
        }
    }

    @Test
    void manyProblemsNeedNoStack() throws Exception {
        survives(Result.fromProblems(Collections.nCopies(20_000, Problem.of("bad"))), COUNT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            {"value":1,"problems":[{"message":"a"}]}          | both `value` and `problems`
            {"warnings":[]}                                   | neither `value` nor `problems`
            {"problems":[]}                                   | `problems` is empty
            {"problems":[{"message":"a","code":7}]}           | expected a string in `code`
            {"problems":[{"message":"a","message":"b"}]}      | `message` is there twice
            {"value":{}}                                      | START_OBJECT
            {"problems":[{"message":"a","error":{"max":1}}]}  | START_OBJECT
            """)
    void badInputIsTheFrameworksMappingError(String json, String why) {
        refuses(json, COUNT, why);
        refuses(json, new Generic<dev.resultant.kotlin.Result<Long, String>>() {}, why);
        refuses("[" + json + "]", new Generic<List<Result<Long, String>>>() {}, why);
    }

    @Test
    void soIsTheWrongCaseOrType() {
        refuses("{\"failure\":\"a\"}", new Generic<Ok<Long, String>>() {}, "expected a success");
        refuses("{\"value\":1}", new Generic<dev.resultant.kotlin.Err<String>>() {}, "expected a failure");
        refuses("{\"value\":1}", new Generic<Result<Void, String>>() {}, "expected null");
        assertThatThrownBy(() -> read("{\"value\":\"many\"}", COUNT)).isInstanceOf(mappingError());
        refuses("{\"failure\":\"MIDDLE\"}", new Generic<Result<Long, Level>>() {}, "MIDDLE");
        assertThatThrownBy(() -> read("{\"problems\":[{\"message\":\"a\"}]}", PET))
                .isInstanceOf(mappingError());
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"success\":false", "\"success\":null", "\"value\":null"})
    void anotherFormatsFailureIsQuotedWhateverTheValuesType(String side) {
        List<Generic<?>> types = List.of(
                UNTYPED,
                COUNT,
                new Generic<Result<Boolean, String>>() {},
                new Generic<Result<Limit, String>>() {},
                new Generic<Result<Void, String>>() {});
        for (Generic<?> type : types) {
            refuses("{" + side + ",\"error\":\"card declined\"}", type, "`error`: \"card declined\"");
            refuses("{\"errors\":[7]," + side + "}", type, "`errors`: [7]");
        }
        refuses("{" + side + ",\"error\":\"card declined\"}", PET, quotesForAnyType() ? "card declined" : "");
    }

    @Test
    void aBareFalseSuccessIsAValue() throws Exception {
        assertThat(read("{\"success\":false}", new Generic<Result<Boolean, String>>() {}))
                .isEqualTo(Result.ok(false));
        refuses("{\"success\":false}", new Generic<Result<Void, String>>() {}, "expected null");
    }

    @Test
    void aDefaultMessageShowsNoHiddenProperty() throws Exception {
        var login = new Model.BadLogin("ada", "hunter2");
        for (Object error :
                List.of(login, new Model.Refused(List.of(login), 3), new Model.Unmapped("hunter2", new Opaque()))) {
            for (Dialect dialect : Dialect.values()) {
                for (var result :
                        List.of(Result.problem(error), Result.problem(error).lenient(1))) {
                    assertThat(write(result, UNTYPED.type(), dialect))
                            .contains(error.getClass().getSimpleName())
                            .doesNotContain("hunter2");
                }
            }
        }
        var type = new Generic<Result<Long, Model.BadLogin>>() {};
        assertThat(read(write(Result.problem(login), type), type))
                .isEqualTo(Result.problem(new Model.BadLogin("ada", null)));
    }

    @Test
    void aMessageStaysIfItWasGivenOrHidesNothing() throws Exception {
        var renamed = new Model.Renamed("ada", 3, Level.LOW, null);
        var given = Problem.<Object>of(new Model.BadLogin("ada", "hunter2")).withMessage("who is ada?");

        assertThat(write(Result.<Object, Object>problem(renamed).fail(given), UNTYPED))
                .contains("\"message\":\"" + renamed + "\"", "\"message\":\"who is ada?\"");
    }

    @Test
    void aGivenMessageThatStartsLikeAGeneratedOneIsKept() throws Exception {
        survives(Result.problem(FULL.withMessage("Dear{\"price\":9} is too much")), PET);
    }
}
