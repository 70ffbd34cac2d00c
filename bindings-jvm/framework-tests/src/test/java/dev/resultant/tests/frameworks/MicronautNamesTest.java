package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.resultant.Result;
import dev.resultant.tests.support.Http;
import io.micronaut.core.annotation.Nullable;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.runtime.server.EmbeddedServer;
import io.micronaut.serde.annotation.Serdeable;
import io.micronaut.serde.config.naming.KebabCaseStrategy;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A pointer has the names of the JSON, however Micronaut Serialization was told them. */
class MicronautNamesTest {
    private static EmbeddedServer server;

    @Serdeable(naming = KebabCaseStrategy.class)
    record Line(
            @Nullable @Min(value = 1, message = "is low") Integer unitCount) {}

    @Serdeable
    @JsonNaming(PropertyNamingStrategies.UpperCamelCaseStrategy.class)
    record Address(@NotBlank(message = "is blank") String zipCode) {}

    @Serdeable
    @JsonIgnoreProperties(ignoreUnknown = false)
    @SuppressWarnings("ArrayRecordComponent") // Micronaut gives no index for an array, which is tested.
    record Order(
            @NotBlank(message = "is blank") String customerName,
            @Nullable Integer unitCount,

            @Nullable @JsonProperty("n") @Min(value = 1, message = "is low")
            Integer boxCount,

            @Nullable List<@Valid Line> orderLines,
            @Nullable Map<String, Line> byName,
            @Nullable Line[] spareLines,
            @Nullable @Valid Address shipTo) {}

    @Controller("/names")
    static class Orders {
        @Post
        Result<Void, String> order(@Valid @Body Order order) {
            return Result.ok();
        }
    }

    @BeforeAll
    static void start() {
        server = MicronautServer.start("micronaut.serde.property-naming-strategy", "SNAKE_CASE");
    }

    @AfterAll
    static void stop() {
        server.getApplicationContext().close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ""                                        | 422 | error[NotBlank]: customer_name: is blank
            "a","n":0                                 | 422 | error[Min]: n: is low
            "a","order_lines":[{},{"unit-count":0}]   | 422 | error[Min]: order_lines[1].unit-count: is low
            "a","ship_to":{"ZipCode":""}              | 422 | error[NotBlank]: ship_to.ZipCode: is blank
            "a","unit_count":"many"                   | 400 | error[type]: unit_count: has the wrong type or format
            "a","n":[]                                | 400 | error[type]: n: has the wrong type or format
            "a","order_lines":[{},{"unit-count":"x"}] | 400 | error[type]: order_lines[1].unit-count: has the wrong type or format
            "a","by_name":{"k":{"unit-count":"x"}}    | 400 | error[type]: by_name.k.unit-count: has the wrong type or format
            "a","spare_lines":[{},{"unit-count":"x"}] | 400 | error[type]: spare_lines: has the wrong type or format
            "a","unitCount":1                         | 400 | error[unknown]: unitCount: is not an allowed property
            "a","order_lines":[{},                    | 400 | error[json_invalid]: the body is not valid JSON
            """)
    void aProblemIsWhereTheClientWroteIt(String rest, int status, String problem) {
        Http.Reply reply = new Http(server.getPort()).post("/names", "{\"customer_name\":" + rest + "}");

        assertThat(reply.problems()).containsExactly(problem);
        assertThat(reply.status()).isEqualTo(status);
    }
}
