package dev.resultant.tests.frameworks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Dialect;
import dev.resultant.Result;
import io.micronaut.context.ApplicationContext;
import io.micronaut.core.type.Argument;
import io.micronaut.serde.ObjectMapper;
import io.micronaut.serde.annotation.Serdeable;
import io.micronaut.serde.exceptions.SerdeException;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MicronautSerdeTest extends MappingContract {
    private static ApplicationContext application;
    private static ObjectMapper.CloseableObjectMapper standalone;

    @Serdeable
    record Import(String file, Result<Integer, String> rows) {}

    @BeforeAll
    static void start() {
        application = ApplicationContext.builder().deduceEnvironment(false).start();
        standalone =
                ObjectMapper.create(Map.of("resultant.json.dialect", "SUCCESS_FAILURE"), "dev.resultant.micronaut");
    }

    @AfterAll
    static void stop() {
        application.close();
        standalone.close();
    }

    @Override
    @SuppressWarnings("unchecked")
    String write(Object value, Type type, Dialect dialect) throws Exception {
        ObjectMapper mapper = dialect == Dialect.STANDARD ? application.getBean(ObjectMapper.class) : standalone;
        return new String(mapper.writeValueAsBytes((Argument<Object>) Argument.of(type), value), UTF_8);
    }

    @Override
    Object read(String json, Type type) throws Exception {
        return application.getBean(ObjectMapper.class).readValue(json, Argument.of(type));
    }

    @Override
    Class<? extends Exception> mappingError() {
        return SerdeException.class;
    }

    @Test
    void theManualsSample() throws Exception {
        Import one = new Import("a.csv", Result.ok(3));
        String json = application.getBean(ObjectMapper.class).writeValueAsString(one);

        assertThat(json).isEqualTo("{\"file\":\"a.csv\",\"rows\":{\"value\":3}}");
        assertThat(read(json, Import.class)).isEqualTo(one);
    }

    @Test
    void anExceptionInsideAnErrorHasNoStackTrace() throws Exception {
        String json = write(Result.problem(new Model.Crashed("copy", new IOException("disk"))), UNTYPED);

        assertThat(json).contains("disk").doesNotContain("stackTrace", "MicronautSerdeTest");
    }

    /** Its decoder cannot look ahead for a {@code false} in place of a collection or a polymorphic type. */
    @Override
    boolean quotesForAnyType() {
        return false;
    }
}
