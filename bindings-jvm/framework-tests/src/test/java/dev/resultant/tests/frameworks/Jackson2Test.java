package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.resultant.Dialect;
import dev.resultant.Result;
import dev.resultant.jackson2.ResultantModule;
import java.lang.reflect.Type;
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
}
