package dev.resultant.tests.frameworks;

import static dev.resultant.kotlin.ConvertKt.toKotlin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonView;
import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.tests.frameworks.Model.Dog;
import dev.resultant.tests.support.Http;
import dev.resultant.tests.support.Jvm;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.client.annotation.Client;
import io.micronaut.http.client.exceptions.HttpClientResponseException;
import io.micronaut.runtime.server.EmbeddedServer;
import io.micronaut.serde.annotation.Serdeable;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What a Micronaut service and its clients do with no settings. */
class MicronautDefaultsTest {
    private static EmbeddedServer server;
    private static Http http;

    interface Public {}

    interface Private {}

    @Serdeable
    record User(
            @JsonView(Public.class) String name,
            @JsonView(Private.class) String password) {}

    @Serdeable
    record Setting(String key, String value) {}

    @Serdeable
    record Item(
            @JsonProperty("qty") @Min(value = 1, message = "is low")
            int quantity) {}

    @Serdeable
    record Order(List<@Valid Item> items) {}

    @Controller("/values")
    static class Values {
        @JsonView(Public.class)
        @Get("/bare/view")
        User bareView() {
            return new User("ada", "hunter2");
        }

        @JsonView(Public.class)
        @Get("/ok/view")
        Result<User, String> okView() {
            return Result.ok(bareView());
        }

        @JsonView(Public.class)
        @Get("/bare/views")
        List<User> bareViews() {
            return List.of(new User("ada", "hunter2"));
        }

        @JsonView(Public.class)
        @Get("/ok/views")
        Result<List<User>, String> okViews() {
            return Result.ok(bareViews());
        }

        @Get("/bare/empty")
        Optional<Dog> bareEmpty() {
            return Optional.empty();
        }

        @Get("/ok/empty")
        Result<Optional<Dog>, String> okEmpty() {
            return Result.ok(bareEmpty());
        }

        @Get("/bare/present")
        Optional<Dog> barePresent() {
            return Optional.of(new Dog("Rex"));
        }

        @Get("/ok/present")
        Result<Optional<Dog>, String> okPresent() {
            return Result.ok(barePresent());
        }

        @Get("/bare/status")
        HttpStatus bareStatus() {
            return HttpStatus.ACCEPTED;
        }

        @Get("/ok/status")
        Result<HttpStatus, String> okStatus() {
            return Result.ok(bareStatus());
        }

        @Get("/bare/mono")
        Mono<Dog> bareMono() {
            return Mono.just(new Dog("Rex"));
        }

        @Get("/ok/mono")
        Result<Mono<Dog>, String> okMono() {
            return Result.ok(bareMono());
        }

        @Get("/bare/none")
        Mono<Dog> bareNone() {
            return Mono.empty();
        }

        @Get("/ok/none")
        Result<Mono<Dog>, String> okNone() {
            return Result.ok(bareNone());
        }

        @Get("/bare/flux")
        Flux<Dog> bareFlux() {
            return Flux.just(new Dog("Rex"), new Dog("Bo"));
        }

        @Get("/ok/flux")
        Result<Flux<Dog>, String> okFlux() {
            return Result.ok(bareFlux());
        }

        @JsonView(Public.class)
        @Get("/bare/fluxView")
        Flux<User> bareFluxView() {
            return Flux.just(new User("ada", "hunter2"), new User("bo", "hunter2"));
        }

        @JsonView(Public.class)
        @Get("/ok/fluxView")
        Result<Flux<User>, String> okFluxView() {
            return Result.ok(bareFluxView());
        }

        @Get("/bare/future")
        CompletableFuture<Dog> bareFuture() {
            return CompletableFuture.supplyAsync(() -> new Dog("Rex"));
        }

        @Get("/ok/future")
        Result<CompletableFuture<Dog>, String> okFuture() {
            return Result.ok(bareFuture());
        }

        @Get("/bare/failing")
        CompletableFuture<Dog> bareFailing() {
            return CompletableFuture.supplyAsync(
                    () -> Result.<Dog, String>problem("late").unwrap());
        }

        @Get("/ok/failing")
        Result<CompletableFuture<Dog>, String> okFailing() {
            return Result.ok(bareFailing());
        }

        @Produces(MediaType.TEXT_PLAIN)
        @Get("/bare/text")
        String bareText() {
            return "plain";
        }

        @Produces(MediaType.TEXT_PLAIN)
        @Get("/ok/text")
        Result<String, String> okText() {
            return Result.ok(bareText());
        }

        @Get("/bare/setting")
        Setting bareSetting() {
            return new Setting("k", "v");
        }

        @Get("/ok/setting")
        Result<Setting, String> okSetting() {
            return Result.ok(bareSetting());
        }

        @Get("/fail/{kind}")
        Result<Setting, ?> fail(String kind) {
            return switch (kind) {
                case "login" -> Result.problem(new Model.BadLogin("ada", "hunter2"));
                case "file" ->
                    Result.catching(() -> new Setting("k", Files.readString(Path.of("/srv/private/absent"))));
                case "many" -> Result.fromProblems(Collections.nCopies(100_000, Problem.of("is bad")));
                case "good" -> Result.ok(new Setting("k", "v"));
                default -> Result.problem(Problem.of("is bad").withCode("bad").at("pets", 0));
            };
        }

        @Get("/page")
        @Produces(MediaType.TEXT_HTML)
        HttpResponse<String> page() {
            return HttpResponse.serverError("<html>");
        }

        @Get("/missing")
        HttpResponse<String> missing() {
            return HttpResponse.notFound("{\"title\":\"Not Found\"}").contentType("application/problem+json");
        }

        @Post("/orders")
        Result<Void, String> order(
                @Body @Valid Order order, @QueryValue("n") @Min(value = 1, message = "is low") int count) {
            return Result.ok();
        }
    }

    @Client("/values")
    interface Settings {
        @Get("/fail/{kind}")
        Result<Setting, String> fetch(String kind);

        @Get("/fail/{kind}")
        dev.resultant.kotlin.Result<Setting, String> kotlin(String kind);

        @Get("/fail/{kind}")
        CompletableFuture<Result<Setting, String>> later(String kind);

        @Get("/fail/{kind}")
        Mono<Result<Setting, String>> mono(String kind);

        @Get("/fail/{kind}")
        Result<Setting, Model.Level> typed(String kind);

        @Get("/fail/{kind}")
        Setting bare(String kind);

        @Get("/{path}")
        Result<String, String> other(String path);

        @Post("/orders")
        Result<Void, String> order(@Body Map<String, Object> order, @QueryValue int n);
    }

    static final class Program {
        private Program() {}

        public static void main(String[] arguments) {
            assertThatThrownBy(MicronautDefaultsTest::start).hasStackTraceContaining("UnsatisfiedLinkError");
        }
    }

    @BeforeAll
    static void start() {
        server = MicronautServer.start("jackson.json-view.enabled", true);
        http = new Http(server.getPort());
    }

    @AfterAll
    static void stop() {
        server.getApplicationContext().close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "view",
                "views",
                "empty",
                "present",
                "status",
                "mono",
                "none",
                "flux",
                "fluxView",
                "future",
                "failing",
                "text",
                "setting"
            })
    void aSuccessIsItsBareValue(String kind) {
        Http.Reply bare = http.get("/values/bare/" + kind);

        assertThat(bare.status()).isLessThan(500);
        assertThat(bare.body()).doesNotContain("hunter2");
        assertThat(http.get("/values/ok/" + kind))
                .isEqualTo(
                        new Http.Reply(bare.status(), bare.type(), bare.body().replace("/bare/", "/ok/")));
    }

    @Test
    void theServersInsidesStayPrivateAndTheListIsBounded() {
        assertThat(http.get("/values/fail/login").problems()).containsExactly("error: BadLogin");
        assertThat(http.get("/values/fail/file").status()).isEqualTo(500);
        assertThat(http.get("/values/fail/file").body()).doesNotContain("private");
        assertThat(http.get("/values/fail/many").problems()).hasSize(1000);
    }

    @Test
    void anInvalidRequestSaysWhatAndWhere() {
        Http.Reply invalid = http.post("/values/orders?n=0", "{\"items\":[{\"qty\":1},{\"qty\":0}]}");

        assertThat(invalid.status()).isEqualTo(422);
        assertThat(invalid.problems())
                .containsExactly("error[Min]: items[1].qty: is low", "error[Min]: parameter n: is low");
        assertThat(http.post("/values/orders?n=x", "{}").problems())
                .containsExactly("error[type]: parameter n: has the wrong type or format");
        assertThat(http.post("/values/orders", "{}").problems())
                .containsExactly("error[missing]: parameter n: is missing");
        assertThat(http.post("/values/orders?n=1", "{").problems())
                .containsExactly("error[json_invalid]: the body is not valid JSON");
    }

    @Test
    void onePropertyLeavesInvalidRequestsToMicronautAndStillAnswersAFailure() {
        EmbeddedServer mixed = MicronautServer.start("resultant.http.invalid-requests", false);
        EmbeddedServer without = MicronautServer.start("resultant.http.enabled", false);
        try {
            Map.of("?n=0", "{\"items\":[]}", "?n=x", "{}", "", "{}", "?n=1", "{")
                    .forEach((query, body) -> {
                        Http.Reply own = new Http(without.getPort()).post("/values/orders" + query, body);

                        assertThat(own.status()).isEqualTo(400);
                        assertThat(new Http(mixed.getPort()).post("/values/orders" + query, body))
                                .isEqualTo(own);
                    });
            assertThat(new Http(mixed.getPort()).get("/values/fail/bad")).isEqualTo(http.get("/values/fail/bad"));
        } finally {
            mixed.getApplicationContext().close();
            without.getApplicationContext().close();
        }
    }

    @Test
    void aClientGetsTheSuccessOrTheFailure() {
        Settings client = server.getApplicationContext().getBean(Settings.class);

        for (String kind : List.of("good", "bad")) {
            Result<Setting, ?> sent = new Values().fail(kind);
            assertThat(List.of(
                            client.fetch(kind),
                            client.later(kind).join(),
                            client.mono(kind).block()))
                    .allMatch(sent::equals);
            assertThat(client.kotlin(kind)).isEqualTo(toKotlin(sent));
        }
        assertThat(client.bare("good")).isEqualTo(new Setting("k", "v"));
        assertThat(client.order(Map.of("items", List.of()), 1)).isEqualTo(Result.ok());
        assertThat(client.other("missing")).isEqualTo(Result.problem("Not Found"));
        assertThatThrownBy(() -> client.other("page").ignore()).isInstanceOf(HttpClientResponseException.class);
        assertThatThrownBy(() -> client.typed("bad").ignore())
                .isInstanceOf(ProblemException.class)
                .hasMessageContaining("pets[0]");
    }

    @Test
    void aServerWhoseLibraryCannotLoadDoesNotStart(@TempDir Path folder) throws Exception {
        assertThat(Jvm.run(Program.class, "-Djava.io.tmpdir=" + folder.resolve("missing")))
                .doesNotContain("AssertionError");
    }
}
