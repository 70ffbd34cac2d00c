package dev.resultant.tests.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Result;
import dev.resultant.spring.ResultantAutoConfiguration;
import dev.resultant.tests.support.CapturedLog;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** The manual's recipe for calling another service, with {@code RestClient} and with an HTTP interface. */
class ClientTest {
    private static Server server;
    private static RestClient client;
    private static Settings settings;

    record Setting(String name, String value) {}

    interface Settings {
        @GetExchange("/settings/{name}")
        Setting fetch(@PathVariable String name);
    }

    interface Misreading {
        @GetExchange("/settings/colour")
        Result<Object, String> direct();

        @GetExchange("/settings/colour")
        ResponseEntity<Result<Setting, String>> entity();

        @GetExchange("/settings")
        List<Result<Setting, String>> list();
    }

    static <T> Result<T, String> asking(Supplier<T> call) {
        try {
            return Result.ok(call.get());
        } catch (RestClientResponseException refusal) {
            if (refusal.getStatusCode().value() != 422) {
                throw refusal;
            }
            return Result.fromProblemDetails(refusal.getResponseBodyAsByteArray());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @RestController
    static class Service {
        @GetMapping("/settings/{name}")
        ResponseEntity<?> setting(@PathVariable String name) {
            return switch (name) {
                case "colour" -> ResponseEntity.ok(Result.ok(new Setting(name, "red")));
                case "nothing" -> ResponseEntity.ok(Result.ok());
                case "down" -> ResponseEntity.status(503).body("{\"detail\":\"pool exhausted\"}");
                default -> ResponseEntity.ok(Result.problem("is unknown").at("name"));
            };
        }

        @GetMapping("/relayed/{name}")
        Result<Setting, String> relayed(@PathVariable String name) {
            return asking(() -> settings.fetch(name));
        }
    }

    @BeforeAll
    static void start() {
        server = Server.start(Service.class);
        client = RestClient.create("http://127.0.0.1:" + server.http().port());
        settings = proxy(Settings.class);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static <T> T proxy(Class<T> type) {
        return HttpServiceProxyFactory.builderFor(RestClientAdapter.create(client))
                .build()
                .createClient(type);
    }

    @Test
    void theRecipeGivesTheValueOrTheProblems() {
        Result<Setting, String> colour = asking(() -> settings.fetch("colour"));
        Result<Setting, String> size =
                asking(() -> client.get().uri("/settings/size").retrieve().body(Setting.class));

        assertThat(colour).isEqualTo(Result.ok(new Setting("colour", "red")));
        assertThat(size)
                .isEqualTo(Result.problem("is unknown").at("name"))
                .isEqualTo(asking(() -> settings.fetch("size")));
        assertThat(asking(() -> settings.fetch("nothing"))).isEqualTo(Result.ok());
    }

    @Test
    void anotherServicesOutageReachesOurCallerAsAnOutage() {
        assertThat(server.http().get("/relayed/down").status()).isEqualTo(500);
        assertThat(server.http().get("/relayed/down").body()).doesNotContain("pool");
        assertThat(server.http().get("/relayed/size")).isEqualTo(server.http().get("/settings/size"));
    }

    @Test
    void anInterfaceThatReturnsAResultIsNamedAtStartUp() {
        try (CapturedLog log = new CapturedLog();
                var beans = new AnnotationConfigApplicationContext()) {
            beans.register(ResultantAutoConfiguration.class);
            beans.registerBean(Settings.class, () -> proxy(Settings.class));
            beans.registerBean(Misreading.class, () -> proxy(Misreading.class));
            beans.refresh();

            assertThat(log.messages()).singleElement().asString().contains(": Misreading.direct, Misreading.entity. ");
        }
    }
}
