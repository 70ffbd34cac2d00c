package dev.resultant.tests.frameworks;

import static dev.resultant.kotlin.ConvertKt.toKotlin;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import com.fasterxml.jackson.databind.util.StdConverter;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.resultant.Dialect;
import dev.resultant.Result;
import dev.resultant.jackson2.ResultantModule;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.junit.jupiter.api.Test;

class Jackson2Test extends JacksonContract {
    private static final ObjectMapper FOUND = new ObjectMapper().findAndRegisterModules();
    private static final ObjectMapper DIALECT =
            new ObjectMapper().findAndRegisterModules().registerModule(new ResultantModule(Dialect.SUCCESS_FAILURE));

    @Override
    String write(Object value, Type type, Dialect dialect) throws Exception {
        ObjectMapper mapper = dialect == Dialect.STANDARD ? FOUND : DIALECT;
        return mapper.writerFor(mapper.constructType(type)).writeValueAsString(value);
    }

    @Override
    Object read(String json, Type type) throws Exception {
        return FOUND.readValue(json, FOUND.constructType(type));
    }

    @Override
    Class<? extends Exception> mappingError() {
        return JsonMappingException.class;
    }

    @Override
    Object throughCbor(Object value) throws Exception {
        ObjectMapper cbor = new CBORMapper().findAndRegisterModules();
        return cbor.readValue(cbor.writeValueAsBytes(value), value.getClass());
    }

    @Override
    Object throughDefaultTyping(Object value) throws Exception {
        var ours = BasicPolymorphicTypeValidator.builder()
                .allowIfSubType("dev.resultant.")
                .build();
        ObjectMapper mapper = FOUND.copy().activateDefaultTyping(ours);
        return mapper.readValue(mapper.writerFor(Object.class).writeValueAsString(value), Object.class);
    }

    @Test
    void theManualsSample() throws Exception {
        record Import(String file, Result<Integer, String> rows) {}

        ObjectMapper mapper = new ObjectMapper().findAndRegisterModules();
        String json = mapper.writeValueAsString(new Import("a.csv", Result.problem("is empty")));
        Result<Integer, String> rows = mapper.readValue("{\"value\":3}", new TypeReference<>() {});
        String other = mapper.writer()
                .withAttribute(Dialect.class, Dialect.SUCCESS_FAILURE)
                .writeValueAsString(rows);

        assertThat(json).isEqualTo("{\"file\":\"a.csv\",\"rows\":{\"problems\":[{\"message\":\"is empty\"}]}}");
        assertThat(other).isEqualTo("{\"success\":3}");
    }

    static final class Mask extends JsonSerializer<String> {
        @Override
        public void serialize(String value, JsonGenerator out, SerializerProvider context) throws IOException {
            out.writeString("***");
        }
    }

    static final class Unmask extends JsonDeserializer<String> {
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

    @Override
    <T> T withContentNulls(Nulls rule, String json, Class<T> type) throws Exception {
        return FOUND.copy()
                .setDefaultSetterInfo(JsonSetter.Value.forContentNulls(rule))
                .readValue(json, type);
    }

    @Override
    <T> T fromYaml(String yaml, Class<T> type) throws Exception {
        return new YAMLMapper().findAndRegisterModules().readValue(yaml, type);
    }
}
