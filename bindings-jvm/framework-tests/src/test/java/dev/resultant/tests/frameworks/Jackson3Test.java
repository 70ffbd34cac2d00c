package dev.resultant.tests.frameworks;

import static dev.resultant.kotlin.ConvertKt.toKotlin;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.Nulls;
import dev.resultant.Dialect;
import dev.resultant.Result;
import dev.resultant.jackson3.ResultantModule;
import java.lang.reflect.Type;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.databind.util.StdConverter;
import tools.jackson.dataformat.cbor.CBORMapper;
import tools.jackson.dataformat.yaml.YAMLMapper;

class Jackson3Test extends JacksonContract {
    // Without this feature, Jackson 3 maps any object, if need be as {}.
    private static final JsonMapper FOUND = JsonMapper.builder()
            .findAndAddModules()
            .enable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .build();
    private static final JsonMapper DIALECT = FOUND.rebuild()
            .addModule(new ResultantModule(Dialect.SUCCESS_FAILURE))
            .build();

    @Override
    String write(Object value, Type type, Dialect dialect) {
        return (dialect == Dialect.STANDARD ? FOUND : DIALECT)
                .writerFor(FOUND.constructType(type))
                .writeValueAsString(value);
    }

    @Override
    Object read(String json, Type type) {
        return FOUND.readerFor(FOUND.constructType(type)).readValue(json);
    }

    @Override
    Class<? extends Exception> mappingError() {
        return DatabindException.class;
    }

    @Override
    Object throughCbor(Object value) {
        ObjectMapper cbor = CBORMapper.builder().findAndAddModules().build();
        return cbor.readValue(cbor.writeValueAsBytes(value), value.getClass());
    }

    @Override
    Object throughDefaultTyping(Object value) {
        ObjectMapper mapper = FOUND.rebuild()
                .activateDefaultTyping(BasicPolymorphicTypeValidator.builder()
                        .allowIfSubType("dev.resultant.")
                        .build())
                .build();
        return mapper.readValue(mapper.writerFor(Object.class).writeValueAsString(value), Object.class);
    }

    @Test
    void oneWriterCanChooseItsDialect() {
        assertThat(DIALECT.writer()
                        .withAttribute(Dialect.class, Dialect.STANDARD)
                        .writeValueAsString(Result.ok(3)))
                .isEqualTo("{\"value\":3}");
    }

    static final class Mask extends ValueSerializer<String> {
        @Override
        public void serialize(String value, JsonGenerator out, SerializationContext context) {
            out.writeString("***");
        }
    }

    static final class Unmask extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser in, DeserializationContext context) {
            return "?";
        }
    }

    static final class ToLength extends StdConverter<String, Integer> {
        @Override
        public Integer convert(String text) {
            return text.length();
        }
    }

    static final class FromLength extends StdConverter<Integer, String> {
        @Override
        public String convert(Integer length) {
            return "x".repeat(length);
        }
    }

    record Annotated(
            @JsonSerialize(contentUsing = Mask.class) @JsonDeserialize(contentUsing = Unmask.class)
            List<String> list,

            @JsonSerialize(contentUsing = Mask.class) @JsonDeserialize(contentUsing = Unmask.class)
            Result<String, String> java,

            @JsonSerialize(contentUsing = Mask.class) @JsonDeserialize(contentUsing = Unmask.class)
            dev.resultant.kotlin.Result<String, String> kotlin,

            @JsonSerialize(contentUsing = Mask.class) @JsonDeserialize(contentUsing = Unmask.class)
            Result<List<String>, String> items,

            @JsonSerialize(contentUsing = Mask.class) @JsonDeserialize(contentUsing = Unmask.class)
            Result<String, String> failed,

            @JsonSerialize(contentAs = Shape.class) @JsonDeserialize(contentAs = Circle.class)
            Result<Shape, String> shape,

            @JsonSerialize(contentConverter = ToLength.class) @JsonDeserialize(contentConverter = FromLength.class)
            Result<String, String> length) {}

    @Override
    Object annotated() {
        Result<String, String> pin = Result.ok("pin");
        return new Annotated(
                List.of("pin"),
                pin,
                toKotlin(pin),
                pin.map(List::of),
                Result.problem("e"),
                Result.ok(new Square(4, "s")),
                pin);
    }

    @Override
    String withNumbersAsStrings(Object value) throws Exception {
        return FOUND.writer().with(JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS).writeValueAsString(value);
    }

    @Test
    void toJsonWritesEverydayTypesAsJacksonDoes() {
        ZonedDateTime noon = ZonedDateTime.of(2025, 3, 14, 12, 0, 0, 0, ZoneId.of("Europe/Paris"));
        List<Object> keys = List.of(
                noon.toInstant(),
                noon.toLocalDate(),
                noon.toOffsetDateTime().plusNanos(5),
                YearMonth.from(noon),
                MonthDay.from(noon),
                Year.from(noon),
                noon.getZone(),
                noon.getOffset(),
                Duration.ofMillis(90_500),
                Period.ofDays(3),
                new UUID(1, 2),
                URI.create("urn:a"));
        List<Object> values = List.of(
                keys,
                noon,
                noon.toLocalDateTime(),
                noon.toLocalTime(),
                noon.toOffsetDateTime(),
                noon.toOffsetDateTime().toOffsetTime().plusSeconds(1),
                Optional.of(noon),
                Optional.empty(),
                OptionalInt.of(1),
                OptionalLong.empty(),
                OptionalDouble.of(0.5),
                keys.stream().map(key -> Map.of(key, 1)).toList());
        record Late(Object detail) {}

        for (Object value : values) {
            for (var result : List.of(Result.ok(value), Result.problem(new Late(value)))) {
                assertThat(result.toJson()).isEqualTo(FOUND.writeValueAsString(result));
            }
        }
        Result<Path, String> path = Result.ok(Path.of("logs", "a.txt"));
        assertThat(FOUND.readValue(path.toJson(), new TypeReference<Result<Path, String>>() {}))
                .isEqualTo(path);
    }

    @Override
    <T> T withContentNulls(Nulls rule, String json, Class<T> type) {
        return FOUND.rebuild()
                .changeDefaultNullHandling(usual -> usual.withContentNulls(rule))
                .build()
                .readValue(json, type);
    }

    @Override
    <T> T fromYaml(String yaml, Class<T> type) {
        return YAMLMapper.builder().findAndAddModules().build().readValue(yaml, type);
    }
}
