package dev.resultant.tests.frameworks;

import static dev.resultant.kotlin.ConvertKt.toKotlin;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.resultant.Result;
import dev.resultant.tests.frameworks.Model.Limit;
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
}
