package dev.resultant.tests.frameworks;

import static dev.resultant.kotlin.ConvertKt.toKotlin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import dev.resultant.Dialect;
import dev.resultant.Result;
import dev.resultant.tests.frameworks.Model.Limit;
import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What both Jacksons do beyond the common contract. */
abstract class JacksonContract extends MappingContract {
    record Formatted(
            @JsonFormat(shape = JsonFormat.Shape.STRING) Result<Long, Long> id) {}

    record Cached(
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Result<Long, String> java,

            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS, include = JsonTypeInfo.As.WRAPPER_ARRAY)
            dev.resultant.kotlin.Result<Long, String> kotlin) {}

    interface Shape {
        int getSides();
    }

    record Square(int getSides, String secret) implements Shape {}

    record Circle(int getSides) implements Shape {}

    record Typed(
            @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
            @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
            Result<Shape, String> result,

            @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
            @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
            List<Shape> list) {}

    record Untagged(
            @JsonTypeInfo(use = JsonTypeInfo.Id.NONE) Result<Model.Cat, String> cat,
            @JsonTypeInfo(use = JsonTypeInfo.Id.NONE) Result<Model.Pet, String> pet) {}

    record Named(Result<String, String> name) {}

    record Strict(
            @JsonSetter(contentNulls = Nulls.FAIL) Result<String, String> required,
            @JsonSetter(contentNulls = Nulls.AS_EMPTY) dev.resultant.kotlin.Result<String, String> filled) {}

    /** A record with {@code contentUsing}, {@code contentAs} and {@code contentConverter}, from this Jackson's package. */
    abstract Object annotated();

    /** Reads with a mapper that has this rule for the nulls in every collection. */
    abstract <T> T withContentNulls(Nulls rule, String json, Class<T> type) throws Exception;

    abstract <T> T fromYaml(String yaml, Class<T> type) throws Exception;

    abstract String withNumbersAsStrings(Object value) throws Exception;

    /** Writes {@code value} as CBOR and reads it back. */
    abstract Object throughCbor(Object value) throws Exception;

    /** Writes and reads {@code value} as an {@code Object}, with class names for everything. */
    abstract Object throughDefaultTyping(Object value) throws Exception;

    @Override
    Type anyNumbers() {
        return UNTYPED.type();
    }

    @Test
    void anUntypedFractionIsADoubleIfThatHoldsIt() throws Exception {
        assertThat(read("{\"value\":[0.1,1e400]}", UNTYPED).unwrap()).isEqualTo(List.of(0.1, new BigDecimal("1e400")));
        assertThat(read("{\"failure\":0.10000000000000000001}", UNTYPED)
                        .problems()
                        .errors())
                .containsExactly(new BigDecimal("0.10000000000000000001"));
    }

    @Test
    void aPropertysFormatAppliesToTheValue() throws Exception {
        var type = new Generic<Formatted>() {};
        assertThat(write(new Formatted(Result.ok(7L)), type)).isEqualTo("{\"id\":{\"value\":\"7\"}}");
        assertThat(write(new Formatted(Result.problem(7L)), type)).contains("\"error\":7");
    }

    @Test
    void aResultCanCarryATypeIdOfItsOwn() throws Exception {
        survives(new Cached(Result.problem("a"), toKotlin(Result.ok(1L))), new Generic<Cached>() {});
    }

    @Test
    void defaultTypingKeepsErasedValuesAndErrors() throws Exception {
        Limit limit = new Limit(BigDecimal.ONE);
        for (Object value : List.of(Result.ok(limit), Result.problem(limit), new dev.resultant.kotlin.Ok<>(limit))) {
            assertThat(throughDefaultTyping(value)).isEqualTo(value);
        }
    }

    @Test
    void aBinaryFormatWorksToo() throws Exception {
        assertThat(throughCbor(order())).isEqualTo(order());
    }

    @Test
    void aMappingErrorNamesItsPlace() {
        refuses("{\"litters\":[{\"problems\":[{\"message\":7}]}]}", ORDER, "[\"problems\"]->dev.resultant.Result[0]");
    }

    @Test
    void annotationsForContentApplyToTheValueAsToAListsItems() throws Exception {
        String json = write(annotated(), annotated().getClass(), Dialect.STANDARD);

        assertThat(json).isEqualTo("""
                {"list":["***"],"java":{"value":"***"},"kotlin":{"value":"***"},"items":{"value":["***"]},\
                "failed":{"problems":[{"message":"e"}]},"shape":{"value":{"sides":4}},"length":{"value":3}}""");
        assertThat(read(json.replace("sides", "getSides"), annotated().getClass()))
                .hasToString("Annotated[list=[?], java=Ok(?), kotlin=Ok(?), items=Ok([?]), failed=Err([error: e]),"
                        + " shape=Ok(Circle[getSides=4]), length=Ok(xxx)]");
    }

    @Test
    void aPropertysTypeIdGoesOnTheValue() throws Exception {
        var type = new Generic<Typed>() {};
        Typed typed = new Typed(Result.ok(new Circle(0)), List.of(new Circle(0)));

        assertThat(write(typed, type)).startsWith("{\"result\":{\"value\":{\"kind\":\"circle\",");
        survives(typed, type);
        survives(new Typed(Result.problem("e"), List.of()), type);
        refuses("{\"result\":[1]}", type, "expected an object");
    }

    @Test
    void aStoredResultWithItsOwnTypeIdIsStillRead() throws Exception {
        String stored = """
                {"java":{"@class":"dev.resultant.Result","value":2},"kotlin":["dev.resultant.kotlin.Result",{"value":1}]}""";

        assertThat(read(stored, new Generic<Cached>() {}))
                .isEqualTo(new Cached(Result.ok(2L), toKotlin(Result.ok(1L))));
    }

    @Test
    void aStoredResultMayHaveItsTypeIdAsAYamlTag() throws Exception {
        String onResults = """
                java: !<dev.resultant.Result>
                  value: 2
                kotlin: !<dev.resultant.kotlin.Result>
                  value: 1
                """;
        String onValues = """
                java:
                  value: !<java.lang.Long> 2
                kotlin:
                  value: !<java.lang.Long> 1
                """;

        assertThat(List.of(fromYaml(onResults, Cached.class), fromYaml(onValues, Cached.class)))
                .containsOnly(new Cached(Result.ok(2L), toKotlin(Result.ok(1L))));
    }

    @Test
    void aPropertyThatAsksForNoTypeIdReadsAValueWithOrWithoutOne() throws Exception {
        String stored = """
                {"cat":{"value":{"lives":9}},"pet":{"value":{"kind":"cat","lives":1}}}""";

        assertThat(read(stored, new Generic<Untagged>() {}))
                .isEqualTo(new Untagged(Result.ok(new Model.Cat(9)), Result.ok(new Model.Cat(1))));
    }

    @Test
    void aWrapperWithMoreThanAResultIsRefused() {
        refuses("{\"kotlin\":[\"dev.resultant.kotlin.Result\",{\"value\":1},2]}", new Generic<Cached>() {}, "kotlin");
    }

    @Test
    void aMappersContentNullsLeavesAStoredNullAlone() throws Exception {
        for (Nulls rule : List.of(Nulls.FAIL, Nulls.AS_EMPTY, Nulls.SKIP)) {
            assertThat(withContentNulls(rule, "{\"name\":{\"value\":null}}", Named.class))
                    .isEqualTo(new Named(Result.ok(null)));
            assertThat(withContentNulls(rule, "{\"filled\":{\"value\":null}}", Strict.class))
                    .isEqualTo(new Strict(null, toKotlin(Result.ok(""))));
            assertThatThrownBy(() -> withContentNulls(rule, "{\"required\":{\"value\":null}}", Strict.class))
                    .isInstanceOf(mappingError());
        }
    }

    @Test
    void contentNullsAppliesToTheValue() throws Exception {
        var type = new Generic<Strict>() {};

        refuses("{\"required\":{\"value\":null}}", type, "required");
        assertThat(read("{\"required\":{\"failure\":\"e\"},\"filled\":{\"value\":null}}", type))
                .isEqualTo(new Strict(Result.problem("e"), toKotlin(Result.ok(""))));
    }

    @Test
    void anExceptionHasNoStackTraceInsideAnErrorAndKeepsItElsewhere() throws Exception {
        var crashed = new Model.Crashed("copy", new IOException("disk", new IOException("full")));
        var type = new Generic<Result<Long, Model.Crashed>>() {};
        String json = write(Result.problem(crashed), type);

        assertThat(json).doesNotContain("stackTrace");
        assertThat(read(json, type).problems().get(0).error().cause())
                .hasMessage("disk")
                .hasRootCauseMessage("full");
        assertThat(write(List.of(Result.problem(crashed), crashed), List.class, Dialect.STANDARD))
                .contains("stackTrace");
    }

    @Test
    void whatIsWrittenWithNumbersAsStringsIsReadBack() throws Exception {
        Result<Model.Pet, Model.ShopError> failure = Result.problem(FULL);
        String json = withNumbersAsStrings(failure);

        assertThat(json).contains("\"price\":\"9\"");
        assertThat(read(json, PET)).isEqualTo(failure);
        assertThat(read(withNumbersAsStrings(Result.ok(7L)), COUNT)).isEqualTo(Result.ok(7L));
    }
}
