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
        HttpResponse<String> response = exchange(method, path, body);
        return new Reply(
                response.statusCode(), String.join(",", response.headers().allValues("Content-Type")), response.body());
    }

    public HttpResponse<String> exchange(String method, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header("Content-Type", "application/json")
                .method(method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body))
                .build();
        return CLIENT.sendAsync(request, BodyHandlers.ofString()).join();
    }
}
