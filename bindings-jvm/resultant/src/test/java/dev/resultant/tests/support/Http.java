package dev.resultant.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Problem;
import dev.resultant.Result;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;

/** Speaks to a server that a test started on loopback. */
public record Http(int port) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** What a client can tell apart. */
    public record Reply(int status, String type, String body) {
        public static Reply of(HttpResponse<String> response) {
            return new Reply(
                    response.statusCode(),
                    String.join(",", response.headers().allValues("Content-Type")),
                    response.body());
        }

        /** The one-line form of each problem that the body describes. */
        public List<String> problems() {
            assertThat(type).as(body).isEqualTo("application/problem+json");
            return Result.fromProblemDetails(body).problems().stream()
                    .map(Problem::toString)
                    .toList();
        }
    }

    public Reply get(String path) {
        return send("GET", path, null);
    }

    public Reply post(String path, String body) {
        return send("POST", path, body);
    }

    public Reply send(String method, String path, String body) {
        return Reply.of(exchange(method, path, body));
    }

    /** {@code headers} are names and values in turn. */
    public HttpResponse<String> exchange(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header("Content-Type", "application/json")
                .method(method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body));
        return CLIENT.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(), BodyHandlers.ofString())
                .join();
    }
}
