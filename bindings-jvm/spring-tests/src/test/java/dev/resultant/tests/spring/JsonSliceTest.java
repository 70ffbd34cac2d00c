package dev.resultant.tests.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Result;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.util.ReflectionTestUtils;

/** A user's {@code @JsonTest} has the mapper of their application. */
@JsonTest(properties = {"resultant.json.dialect=SUCCESS_FAILURE", "logging.level.root=off"})
class JsonSliceTest {
    @Configuration(proxyBeanMethods = false)
    static class Slice {}

    /** Boot 4 has Jackson 3's mapper and Boot 3 has Jackson 2's, which share no type. */
    @Test
    void aResultIsWrittenInTheChosenDialect(@Autowired ApplicationContext beans) {
        Object mapper =
                beans.getBean(beans.containsBean("jacksonJsonMapper") ? "jacksonJsonMapper" : "jacksonObjectMapper");
        String json = ReflectionTestUtils.invokeMethod(mapper, "writeValueAsString", Result.ok(3));

        assertThat(json).isEqualTo("{\"success\":3}");
    }
}
