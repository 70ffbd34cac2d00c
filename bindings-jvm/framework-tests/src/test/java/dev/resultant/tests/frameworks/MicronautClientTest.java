package dev.resultant.tests.frameworks;

import static dev.resultant.kotlin.ConvertKt.toKotlin;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.sun.net.httpserver.HttpServer;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.tests.frameworks.Model.Dog;
import io.micronaut.context.ApplicationContext;
import io.micronaut.core.annotation.Nullable;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.client.annotation.Client;
import io.micronaut.http.client.exceptions.HttpClientResponseException;
import io.micronaut.serde.annotation.Serdeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A declarative client of a service that answers with bare values, or with a result's JSON. */
class MicronautClientTest {
    private static final String DECLINED = "{\"problems\":[{\"message\":\"card declined\"}]}";
    private static final Result<Object, String> FAILURE = Result.problem("card declined");
    private static final Dog REX = new Dog("Rex");

    private static HttpServer service;
    private static ApplicationContext application;
    private static Peer peer;
    private static volatile Canned next;

    private record Canned(int status, String type, String body) {}

    @Serdeable
    record Setting(@Nullable String key, @Nullable String value) {}

    @Serdeable
    record Audit(@JsonProperty("problems") List<Map<String, String>> findings) {}

    @Client("${peer}")
    interface Peer {
        @Get
        Result<Dog, String> dog();

        @Get
        dev.resultant.kotlin.Result<Dog, String> kotlin();

        @Get
        CompletableFuture<Result<Dog, String>> later();

        @Get
        Mono<Result<Dog, String>> mono();

        @Get
        Result<String, String> text();

        @Get
        Result<Integer, String> number();

        @Get
        Result<Void, String> nothing();

        @Get
        Result<Map<String, Object>, String> map();

        @Get
        Result<Setting, String> setting();

        @Get
        Result<Audit, String> audit();

        @Get
        Result<Dog, Model.Level> typed();

        @Get
        Flux<Result<Dog, String>> dogs();

        @Get
        Flux<Result<List<Dog>, String>> packs();

        @Get
        @Consumes(MediaType.APPLICATION_JSON_STREAM)
        Flux<Result<Dog, String>> stream();

        @Get
        HttpResponse<Result<Dog, String>> response();
    }

    @BeforeAll
    static void start() throws IOException {
        service = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        service.createContext("/", exchange -> {
            byte[] body = next.body().getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", next.type());
            exchange.sendResponseHeaders(next.status(), body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        service.start();
        application = ApplicationContext.builder()
                .deduceEnvironment(false)
                .properties(Map.of(
                        "peer",
                        "http://127.0.0.1:" + service.getAddress().getPort(),
                        "micronaut.http.client.read-timeout",
                        "60s"))
                .start();
        peer = application.getBean(Peer.class);
    }

    @AfterAll
    static void stop() {
        application.close();
        service.stop(0);
    }

    private static Peer answering(String body) {
        return answering(200, MediaType.APPLICATION_JSON, body);
    }

    private static Peer answering(int status, String type, String body) {
        next = new Canned(status, type, body);
        return peer;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{\"name\":\"Rex\"}", " { \"value\":{\"name\":\"Rex\"}}", "{\"success\":{\"name\":\"Rex\"}}"})
    void aSuccessIsReadBareOrAsAResult(String body) {
        assertThat(List.of(
                        answering(body).dog(),
                        peer.later().join(),
                        peer.mono().block(),
                        peer.dogs().blockLast()))
                .containsOnly(Result.ok(REX));
        assertThat(peer.kotlin()).isEqualTo(toKotlin(Result.ok(REX)));
    }

    @ParameterizedTest
    @ValueSource(strings = {DECLINED, "{\"failure\":\"card declined\"}"})
    void aFailureInA200IsAFailureWhateverTheValuesType(String body) {
        answering(body);

        assertThat(List.<Object>of(
                        peer.dog(), peer.later().join(), peer.text(), peer.nothing(), peer.map(), peer.setting()))
                .containsOnly(FAILURE);
    }

    @Test
    void scalarsWarningsAndErrorsComeWhole() {
        assertThat(answering("{\"value\":3}").number()).isEqualTo(Result.ok(3));
        assertThat(answering("3").number()).isEqualTo(Result.ok(3));
        assertThat(answering("{\"value\":null}").nothing()).isEqualTo(Result.ok());
        assertThat(answering("{\"warnings\":[{\"message\":\"old\"}],\"value\":\"a\"}")
                        .text())
                .isEqualTo(Result.ok("a").warn("old"));
        assertThat(answering("{\"problems\":[{\"message\":\"LOW\"}]}").typed().problems())
                .map(Problem::error)
                .containsExactly(Model.Level.LOW);
    }

    @Test
    void aTypeThatDeclaresTheMemberGetsIt() {
        assertThat(answering("{\"value\":\"red\"}").setting()).isEqualTo(Result.ok(new Setting(null, "red")));
        assertThat(answering(DECLINED).audit())
                .isEqualTo(Result.ok(new Audit(List.of(Map.of("message", "card declined")))));
        assertThat(answering("{\"value\":{\"key\":\"k\",\"value\":\"v\"}}").setting())
                .isEqualTo(Result.ok(new Setting("k", "v")));
    }

    @Test
    void whatOnlyResemblesAResultIsABareValue() {
        assertThat(answering("{\"value\":1,\"unit\":\"kg\"}").map().unwrap()).containsOnlyKeys("value", "unit");
        assertThat(answering("{\"problems\":[]}").map().unwrap()).containsOnlyKeys("problems");
        assertThat(answering("{\"success\":true}").map()).isEqualTo(Result.ok(Map.of("success", true)));
        assertThat(peer.nothing()).isEqualTo(Result.ok());
        assertThat(answering(200, MediaType.TEXT_PLAIN, "{\"value\":\"a\"}").text())
                .isEqualTo(Result.ok("{\"value\":\"a\"}"));
        assertThat(answering(204, MediaType.APPLICATION_JSON, "").dog()).isEqualTo(Result.ok(null));
    }

    @Test
    void aBodyThatFitsNeitherWayThrows() {
        assertThatThrownBy(() -> answering(DECLINED).typed().ignore()).isInstanceOf(HttpClientResponseException.class);
        assertThatThrownBy(() -> answering("{\"value\":3}").dog().ignore())
                .isInstanceOf(HttpClientResponseException.class);
        assertThatThrownBy(() -> answering("[").dog().ignore()).isInstanceOf(HttpClientResponseException.class);
    }

    @Test
    void aPublisherOfManyGetsEachResult() {
        String rex = "{\"value\":{\"name\":\"Rex\"}}";
        List<Object> both = List.of(Result.ok(REX), FAILURE);

        assertThat(answering("[" + rex + "," + DECLINED + "]")
                        .dogs()
                        .collectList()
                        .block())
                .isEqualTo(both);
        assertThat(answering("[]").dogs().collectList().block()).isEmpty();
        assertThat(peer.packs().collectList().block()).containsExactly(Result.ok(List.of()));
        assertThat(answering("[{\"name\":\"Rex\"}]").packs().collectList().block())
                .containsExactly(Result.ok(List.of(REX)));
        assertThat(answering(200, MediaType.APPLICATION_JSON_STREAM, rex + "\n" + DECLINED).stream()
                        .collectList()
                        .block())
                .isEqualTo(both);
        assertThat(answering(422, MediaType.APPLICATION_JSON_PROBLEM, FAILURE.toProblemDetails())
                        .dogs()
                        .blockLast())
                .isEqualTo(FAILURE);
    }

    @Test
    void aResponseOfAResultIsLeftToMicronaut() {
        assertThat(answering(DECLINED).response().body()).isEqualTo(FAILURE);
        answering(422, MediaType.APPLICATION_JSON_PROBLEM, FAILURE.toProblemDetails());
        assertThatThrownBy(peer::response).isInstanceOf(HttpClientResponseException.class);
    }
}
