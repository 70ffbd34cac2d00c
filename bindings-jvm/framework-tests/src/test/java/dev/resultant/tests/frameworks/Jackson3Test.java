package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Dialect;
import dev.resultant.Result;
import dev.resultant.jackson3.ResultantModule;
import java.lang.reflect.Type;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.dataformat.cbor.CBORMapper;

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
}
