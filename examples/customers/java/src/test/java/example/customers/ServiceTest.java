package example.customers;

import static org.assertj.core.api.Assertions.assertThat;

import io.micronaut.context.ApplicationContext;
import io.micronaut.json.JsonMapper;
import io.micronaut.json.tree.JsonNode;
import io.micronaut.runtime.server.EmbeddedServer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Replays the exchanges that the Python service must also pass, over HTTP. */
class ServiceTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static ApplicationContext service;

    @BeforeAll
    static void start() {
        service = Application.start("--micronaut.server.port=0");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void itListensOnLoopback() {
        assertThat(service.getBean(EmbeddedServer.class).getHost()).isEqualTo("127.0.0.1");
    }

    @TestFactory
    Stream<DynamicTest> exchanges() throws Exception {
        JsonNode all = parse(Files.readString(Path.of("../exchanges.json")));
        assertThat(all.size()).isPositive();
        return DynamicTest.stream(
                StreamSupport.stream(all.values().spliterator(), false),
                exchange -> exchange.get("name").getStringValue(),
                ServiceTest::replay);
    }

    private static void replay(JsonNode exchange) throws Exception {
        if (exchange.get("sql") != null) {
            try (Connection database = DriverManager.getConnection(
                            service.getRequiredProperty("customers.database", String.class));
                    Statement statement = database.createStatement()) {
                statement.execute(exchange.get("sql").getStringValue());
            }
        }
        URI root = service.getBean(EmbeddedServer.class).getURI();
        JsonNode body = exchange.get("body");
        HttpRequest request = HttpRequest.newBuilder(
                        root.resolve(exchange.get("path").getStringValue()))
                .header("Content-Type", "application/json")
                .method(
                        exchange.get("method").getStringValue(),
                        body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body.getStringValue()))
                .build();

        HttpResponse<String> response = CLIENT.send(request, BodyHandlers.ofString());

        assertThat(response.statusCode())
                .as(response.body())
                .isEqualTo(exchange.get("status").getIntValue());
        JsonNode answer = parse(response.body());
        if (exchange.get("customer") != null) {
            assertThat(answer.getValue()).isEqualTo(exchange.get("customer").getValue());
        } else {
            assertThat(response.headers().allValues("Content-Type")).containsExactly("application/problem+json");
            assertThat(answer.get("errors").getValue())
                    .isEqualTo(exchange.get("errors").getValue());
            assertThat(response.body().toLowerCase(Locale.ROOT)).doesNotContain("customers", "sql", "h2");
        }
    }

    private static JsonNode parse(String json) throws Exception {
        return service.getBean(JsonMapper.class).readValue(json, JsonNode.class);
    }
}
