package dev.resultant.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Runs a server against {@code tests/http/failures.json}, whose README has the routes. */
public final class FailureTable {
    private static final Map<?, ?> TABLE = read();

    private FailureTable() {}

    private static Map<?, ?> read() {
        try {
            return (Map<?, ?>) Exchanges.parse(Files.readString(Repository.path("tests/http/failures.json")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What the route {@code /with-headers} sets. */
    public static Map<String, String> headers() {
        Map<String, String> all = new HashMap<>(headers(TABLE.get("success_headers")));
        all.putAll(headers(TABLE.get("other_headers")));
        return all;
    }

    /** {@code ways} are further routes that must answer as {@code /returned} does. */
    public static Stream<DynamicTest> run(String server, Http http, String... ways) {
        List<?> rows = (List<?>) TABLE.get("failures");
        assertThat(rows).isNotEmpty();
        return DynamicTest.stream(
                rows.stream().map(row -> forServer((Map<?, ?>) row, server)), row -> (String) row.get("name"), row -> {
                    if (row.get("thrown") != null) {
                        assertThat((long) http.get("/thrown/" + row.get("name")).status())
                                .isEqualTo(row.get("thrown"));
                    }
                    Stream.concat(Stream.of("/returned", "/unwrapped"), Stream.of(ways))
                            .forEach(way -> check(row, http, way));
                    checkHeaders(row, http, server);
                });
    }

    private static Map<Object, Object> forServer(Map<?, ?> row, String server) {
        Map<Object, Object> merged = new HashMap<>(row);
        if (row.get(server) instanceof Map<?, ?> own) {
            merged.putAll(own);
        }
        return merged;
    }

    private static void check(Map<?, ?> row, Http http, String way) {
        String path = way + "/" + row.get("name");
        try (CapturedLog log = new CapturedLog()) {
            HttpResponse<String> response = http.exchange("GET", path, null);
            Http.Reply reply = Http.Reply.of(response);

            assertThat((long) reply.status()).as("%s: %s", path, reply).isEqualTo(status(row));
            switch ((String) row.get("answer")) {
                case "public" ->
                    assertThat(reply.problems())
                            .as(path)
                            .singleElement()
                            .asString()
                            .contains((String) row.get("detail"));
                case "private" -> {
                    assertThat(reply.type()).as(path).isEqualTo("application/problem+json");
                    assertThat(Exchanges.parse(reply.body())).as(path).isEqualTo(TABLE.get("private_body"));
                }
                case "as-thrown" -> {
                    assertThat(timeless(reply, way))
                            .as(path)
                            .isEqualTo(timeless(http.get("/thrown/" + row.get("name")), "/thrown"));
                    headers(row.get("headers"))
                            .forEach((name, value) -> assertThat(
                                            response.headers().allValues(name))
                                    .as(path)
                                    .containsExactly(value));
                }
                default -> throw new AssertionError("unknown answer in " + row);
            }
            assertThat(log.messages().stream().filter(entry -> entry.startsWith("a request failed")))
                    .as(path)
                    .hasSize(row.get("answer").equals("private") ? 1 : 0);
        }
    }

    private static void checkHeaders(Map<?, ?> row, Http http, String server) {
        HttpResponse<String> response;
        try (CapturedLog log = new CapturedLog()) {
            response = http.exchange("GET", "/with-headers/" + row.get("name"), null);
            assertThat((long) response.statusCode()).as("%s", log.messages()).isEqualTo(status(row));
        }
        if (((List<?>) TABLE.get("cannot_remove_headers")).contains(server)) {
            assertThat(response.headers().allValues("Cache-Control")).contains("no-store");
        } else {
            headers(TABLE.get("success_headers"))
                    .forEach((name, value) -> assertThat(response.headers().allValues(name))
                            .as(name)
                            .doesNotContain(value));
        }
        if (!row.get("answer").equals("as-thrown")) {
            headers(TABLE.get("other_headers"))
                    .forEach((name, value) -> assertThat(response.headers().allValues(name))
                            .as(name)
                            .containsExactly(value));
            assertThat(Result.fromProblemDetails(response.body())
                            .problems()
                            .get(0)
                            .code())
                    .isNotEqualTo("resultant.decode");
        }
    }

    private static Object status(Map<?, ?> row) {
        return row.get("answer").equals("private") ? 500L : row.get("status");
    }

    private static Http.Reply timeless(Http.Reply reply, String way) {
        String body = reply.body().replace(way + "/", "/").replaceAll("\"timestamp\":\"[^\"]*\"", "");
        return new Http.Reply(reply.status(), reply.type(), body);
    }

    private static Map<String, String> headers(Object listed) {
        Map<String, String> headers = new HashMap<>();
        if (listed instanceof Map<?, ?> map) {
            map.forEach((name, value) -> headers.put((String) name, (String) value));
        }
        return headers;
    }
}
