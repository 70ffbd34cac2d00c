package dev.resultant.tests.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.tests.support.Exchanges;
import dev.resultant.tests.support.Http;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.MediaType;
import org.springframework.web.client.RestClient;

class MvcTest {
    private static final String BAD_ORDER = "{\"first_name\":\" \",\"line_items\":[{\"qty\":1},{\"qty\":0}]}";

    private static Server server;
    private static Http http;

    @BeforeAll
    static void start() {
        server = Server.start(Shop.class, "spring.jackson.property-naming-strategy=SNAKE_CASE");
        http = server.http();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"pet", "list", "view", "created", "text", "null", "optional", "entity", "future", "mono", "file"
            })
    void aSuccessIsItsBareValue(String kind) {
        Http.Reply bare = http.get("/bare/" + kind);

        assertThat(bare.status()).isBetween(200, 202);
        assertThat(bare.body()).doesNotContain("hunter2");
        assertThat(http.get("/ok/" + kind)).isEqualTo(bare);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/java", "/kotlin", "/future", "/entity", "/future-entity", "/escaped", "/future-escaped"})
    void everyWayToReturnAResultAnswersAlike(String way) {
        assertThat(http.get(way + "/good")).isEqualTo(http.get("/bare/list"));
        assertThat(http.get(way + "/bad"))
                .isEqualTo(new Http.Reply(
                        422,
                        "application/problem+json",
                        Result.problem("is bad").at("pets", 0).toProblemDetails()));
        assertThat(http.get(way + "/missing").status()).isEqualTo(404);
    }

    @Test
    void aFailureKeepsItsHeadersAndNotTheStatusOfASuccess() {
        assertThat(http.get("/created").status()).isEqualTo(422);
        assertThat(http.exchange("GET", "/entity/bad", null).headers().allValues("X-Shop"))
                .containsExactly("open");
        assertThat(http.exchange("GET", "/entity/good", null).headers().allValues("X-Shop"))
                .containsExactly("open");
        assertThat(http.send("HEAD", "/java/bad", null).status()).isEqualTo(422);
        assertThat(http.get("/unit")).isEqualTo(http.get("/bare/null"));
    }

    @Test
    void anErrorsFieldsStayPrivateAndTheListIsBounded() {
        assertThat(http.get("/java/login").problems()).containsExactly("error: BadLogin");
        assertThat(http.get("/java/many").problems()).hasSize(1000);
        assertThat(http.get("/java/many").body()).contains("100000 problems");
        assertThat(http.get("/java/parser").status()).isEqualTo(422);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/java/file", "/java/database", "/escaped/file"})
    void aStorageFailureIsA500ThatIsOnlyLogged(String path) {
        PrintStream console = System.out;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setOut(new PrintStream(log, true, UTF_8));
        try {
            Http.Reply reply = http.get(path);

            assertThat(reply.status()).isEqualTo(500);
            assertThat(reply.problems()).containsExactly("error: Internal Server Error");
            assertThat(log.toString(UTF_8)).contains("a request failed", "private");
        } finally {
            System.setOut(console);
        }
    }

    @Test
    void violationsHavePointersInTheNamesOfTheJson() {
        assertThat(http.post("/orders", BAD_ORDER).status()).isEqualTo(422);
        assertThat(http.post("/orders", BAD_ORDER).problems())
                .containsExactly("error[NotBlank]: first_name: is blank", "error[Min]: line_items[1].qty: is low");
        assertThat(http.post("/orders/many?id=1&id=0", "[" + BAD_ORDER + "]").problems())
                .containsExactlyInAnyOrder(
                        "error[NotBlank]: [0].first_name: is blank",
                        "error[Min]: [0].line_items[1].qty: is low",
                        "error[Min]: query parameter id[1]: is low");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /orders           | {"line_items":[{"qty":"x"}]} | error[type]: line_items[0].qty: has the wrong type or format
            /orders           | {"first_name":}              | error[json_invalid]: the body is not valid JSON (line 1, column 15)
            /orders           | ``                           | error[type]: the body is missing or not as expected
            /orders/many      | []                           | error[missing]: query parameter id: is missing
            /orders/many?id=x | []                           | error[type]: query parameter id: has the wrong type or format
            /search?page=0    |                              | error[Min]: query parameter page: is low
            /search?page=x    |                              | error[type]: query parameter page: has the wrong type or format
            /pages/0          |                              | error[Min]: path parameter page: is low
            """)
    void anInvalidRequestSaysWhatAndWhere(String path, String body, String problem) {
        assertThat(http.send(body == null ? "GET" : "POST", path, body).problems())
                .containsExactly(problem);
    }

    @Test
    void aResultInsideABodyStaysAResult() {
        String job = "{\"rows\":{\"problems\":[{\"message\":\"end\"}]}}";

        assertThat(http.post("/jobs", job).body()).isEqualTo(job);
    }

    @Test
    void aClientGetsTheSamePaths() {
        RestClient client = RestClient.create("http://127.0.0.1:" + http.port());

        Result<String, String> answer = client.post()
                .uri("/orders")
                .contentType(MediaType.APPLICATION_JSON)
                .body(BAD_ORDER)
                .exchange((request, response) -> response.getStatusCode().isError()
                        ? Result.fromProblemDetails(response.getBody().readAllBytes())
                        : Result.ok(response.bodyTo(String.class)));

        assertThat(answer.problems())
                .map(Problem::path)
                .containsExactly(List.of("first_name"), List.of("line_items", 1, "qty"));
    }

    @Test
    void springdocDescribesTheValueAndTheProblemDetails() {
        String text = http.get("/v3/api-docs").body();
        Object document = Exchanges.parse(text);
        Function<String, Object> answers = path -> at(document, "paths", path, "get", "responses");

        for (String kind : List.of("pet", "list", "view", "text", "entity", "future")) {
            assertThat(at(answers.apply("/ok/" + kind), "200"))
                    .as(kind)
                    .isNotNull()
                    .isEqualTo(at(answers.apply("/bare/" + kind), "200"));
        }
        for (String way : List.of("/java", "/kotlin", "/future", "/entity", "/future-entity")) {
            assertThat(at(answers.apply(way + "/{kind}"), "200"))
                    .as(way)
                    .isEqualTo(at(answers.apply("/bare/list"), "200"));
        }
        assertThat(at(answers.apply("/ok/pet"), "422", "content", "application/problem+json", "schema", "$ref"))
                .isEqualTo("#/components/schemas/ProblemDetails");
        Object schemas = at(document, "components", "schemas");
        assertThat(((Map<?, ?>) at(schemas, "ProblemDetails", "properties")).keySet())
                .isEqualTo(((Map<?, ?>) Exchanges.parse(http.get("/java/bad").body())).keySet());
        assertThat(at(schemas, "Job", "properties", "rows", "properties", "value", "type"))
                .isEqualTo("integer");
        assertThat(text).doesNotContain("schemas/Result");
    }

    static Object at(Object json, String... keys) {
        Object reached = json;
        for (String key : keys) {
            reached = reached == null ? null : ((Map<?, ?>) reached).get(key);
        }
        return reached;
    }
}
