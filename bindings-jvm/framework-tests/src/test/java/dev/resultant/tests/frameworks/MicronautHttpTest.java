package dev.resultant.tests.frameworks;

import static dev.resultant.kotlin.ConvertKt.toKotlin;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.micronaut.ProblemStatus;
import dev.resultant.tests.frameworks.Model.Dear;
import dev.resultant.tests.frameworks.Model.Dog;
import dev.resultant.tests.frameworks.Model.Link;
import dev.resultant.tests.frameworks.Model.Missing;
import dev.resultant.tests.frameworks.Model.Pet;
import dev.resultant.tests.frameworks.Model.ShopError;
import io.micronaut.context.annotation.Requires;
import io.micronaut.core.annotation.Order;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.runtime.server.EmbeddedServer;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import kotlin.Unit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MicronautHttpTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String REX = "{\"kind\":\"dog\",\"name\":\"Rex\"}";
    private static final String JSON = "application/json";
    private static final String PROBLEM = "application/problem+json";

    private static EmbeddedServer server;

    @Controller("/pets")
    static class Pets {
        @Get("/{id}")
        Result<Pet, ShopError> fetch(long id) {
            return find(id);
        }

        @Get("/{id}/unwrapped")
        Pet unwrapped(long id) {
            return find(id).unwrap();
        }

        @Get("/{id}/kotlin")
        dev.resultant.kotlin.Result<Pet, ShopError> kotlin(long id) {
            return toKotlin(find(id));
        }

        @Get("/{id}/later")
        CompletableFuture<Result<Pet, ShopError>> later(long id) {
            return CompletableFuture.supplyAsync(() -> find(id));
        }

        @Get("/{id}/later-unwrapped")
        CompletableFuture<Pet> laterUnwrapped(long id) {
            return later(id).thenApply(Result::unwrap);
        }

        @Get("/{id}/response")
        HttpResponse<?> response(long id) {
            return HttpResponse.ok(find(id)).header("X-Shop", "open");
        }

        @Get("/{id}/created")
        Result<HttpResponse<Pet>, ShopError> created(long id) {
            return find(id).map(pet -> HttpResponse.created(pet, URI.create("/pets/1")));
        }

        @Get("/{id}/all")
        Result<List<Pet>, ShopError> all(long id) {
            return find(id).map(List::of);
        }

        @Get("/{id}/nothing")
        Result<Object, ShopError> nothing(long id) {
            return Result.ok(id == 1 ? null : Unit.INSTANCE);
        }

        @Post
        Link echo(@Body Link link) {
            return link;
        }
    }

    @Requires(property = "shop.statuses")
    @Singleton
    static class Statuses implements ProblemStatus {
        @Override
        public HttpStatus of(Problems<?> problems) {
            return problems.get(0).error() instanceof Missing ? HttpStatus.NOT_FOUND : HttpStatus.UNPROCESSABLE_ENTITY;
        }
    }

    @Order(0)
    @ServerFilter("/pets/**")
    static class Metrics {
        @ResponseFilter
        void count(MutableHttpResponse<?> response) {
            response.header("X-Seen", String.valueOf(response.code()));
        }
    }

    private record Answer(int status, String type, String body) {}

    static Result<Pet, ShopError> find(long id) {
        if (id == 1) {
            return Result.ok(new Dog("Rex"));
        }
        return id == 2
                ? Result.<Pet, ShopError>problem(MappingContract.FULL)
                        .fail(Problem.of(new Dear(1)).withMessage("dear 😀"))
                : Result.problem(Problem.of(new Missing(id)).withMessage("no such pet"));
    }

    private static java.net.http.HttpResponse<String> send(EmbeddedServer to, String method, String path, String body)
            throws Exception {
        HttpRequest request = HttpRequest.newBuilder(to.getURI().resolve("/pets" + path))
                .header("Content-Type", JSON)
                .method(method, BodyPublishers.ofString(body))
                .build();
        return CLIENT.send(request, BodyHandlers.ofString());
    }

    private static Answer get(EmbeddedServer from, String path) throws Exception {
        var response = send(from, "GET", path, "");
        return new Answer(
                response.statusCode(), String.join(",", response.headers().allValues("Content-Type")), response.body());
    }

    @BeforeAll
    static void startWithStatuses() {
        server = MicronautServer.start("shop.statuses", "true");
    }

    @AfterAll
    static void stop() {
        server.getApplicationContext().close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/unwrapped", "/kotlin", "/later", "/later-unwrapped", "/response"})
    void aSuccessIsItsValueAndAFailureIsProblemDetails(String way) throws Exception {
        assertThat(get(server, "/1" + way)).isEqualTo(new Answer(200, JSON, REX));
        assertThat(get(server, "/2" + way)).isEqualTo(new Answer(422, PROBLEM, find(2).toProblemDetails()));
        assertThat(get(server, "/3" + way)).isEqualTo(new Answer(404, PROBLEM, """
                {"type":"about:blank","title":"Not Found","status":404,"detail":"no such pet",\
                "errors":[{"detail":"no such pet","pointer":"#"}]}"""));
    }

    @Test
    void theValueMayBeAListAResponseOrNothing() throws Exception {
        assertThat(get(server, "/1/all")).isEqualTo(new Answer(200, JSON, "[" + REX + "]"));
        assertThat(get(server, "/1/created")).isEqualTo(new Answer(201, JSON, REX));
        assertThat(send(server, "GET", "/1/created", "").headers().allValues("Location"))
                .containsExactly("/pets/1");
        assertThat(get(server, "/1/nothing")).isEqualTo(new Answer(204, "", ""));
        assertThat(get(server, "/2/nothing")).isEqualTo(new Answer(204, "", ""));
    }

    @Test
    void headersStayAndOtherFiltersSeeTheRealStatus() throws Exception {
        var headers = send(server, "GET", "/3/response", "").headers();

        assertThat(headers.allValues("X-Shop")).containsExactly("open");
        assertThat(headers.allValues("X-Seen")).containsExactly("404");
    }

    @Test
    void headGetsTheStatusOfGet() throws Exception {
        assertThat(send(server, "HEAD", "/1", "").statusCode()).isEqualTo(200);
        assertThat(send(server, "HEAD", "/3", "").statusCode()).isEqualTo(404);
    }

    @Test
    void aResultInsideABodyStaysAResult() throws Exception {
        String link = "{\"next\":{\"problems\":[{\"message\":\"end\"}]}}";
        var refused = send(server, "POST", "", "{\"next\":{\"problems\":[]}}");

        assertThat(send(server, "POST", "", link).body()).isEqualTo(link);
        assertThat(refused.statusCode()).isEqualTo(400);
        assertThat(refused.body()).contains("`problems` is empty");
    }

    @Test
    void withoutAMappingEveryFailureIs422() throws Exception {
        EmbeddedServer plain = MicronautServer.start("resultant.http.enabled", "true");
        try {
            assertThat(get(plain, "/3").status()).isEqualTo(422);
            assertThat(get(plain, "/3/unwrapped").status()).isEqualTo(422);
        } finally {
            plain.getApplicationContext().close();
        }
    }

    @Test
    void switchedOffAResultIsAnsweredAsItsJson() throws Exception {
        EmbeddedServer off = MicronautServer.start("resultant.http.enabled", "false");
        try {
            assertThat(get(off, "/1")).isEqualTo(new Answer(200, JSON, "{\"value\":" + REX + "}"));
        } finally {
            off.getApplicationContext().close();
        }
    }
}
