package dev.resultant.tests.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.tests.support.CapturedLog;
import dev.resultant.tests.support.Exchanges;
import dev.resultant.tests.support.Http;
import dev.resultant.tests.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

class SetUpTest {
    static final class Program {
        private Program() {}

        public static void main(String[] arguments) {
            assertThatThrownBy(() -> Server.start(Shop.class).close()).hasStackTraceContaining("UnsatisfiedLinkError");
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @RestController
    static class Reactive {
        @GetMapping("/bad")
        Mono<Result<Integer, String>> bad() {
            return Mono.just(Result.problem("is bad"));
        }

        @GetMapping("/unwrapped")
        Mono<Integer> unwrapped() {
            return bad().map(Result::unwrap);
        }

        @GetMapping("/file")
        Mono<String> file() {
            return Mono.just(Result.catching(() -> Files.readString(Path.of("private/key.pem"))))
                    .map(Result::unwrap);
        }

        @GetMapping("/encode")
        Mono<String> encode() {
            return Mono.just(Result.ok(Double.NaN)).map(Result::toJson);
        }

        @ExceptionHandler
        ResponseEntity<String> problems(ProblemException failure) {
            for (Problem<?> problem : failure.problems()) {
                if (problem.error() instanceof Throwable
                        || String.valueOf(problem.code()).startsWith("resultant.")) {
                    throw failure;
                }
            }
            return ResponseEntity.status(422)
                    .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                    .body(Result.fromProblems(failure.problems()).toProblemDetails());
        }
    }

    @Test
    void switchedOffAResultIsAnsweredAsItsJson() {
        try (Server off = Server.start(Shop.class, "resultant.http.enabled=false")) {
            assertThat(off.http().get("/created"))
                    .isEqualTo(new Http.Reply(
                            201,
                            "application/json",
                            Result.problem("is bad").at("pets", 0).toJson()));
            assertThat(off.http().get("/search?page=0").status()).isEqualTo(400);
        }
    }

    @Test
    void aServerWhoseLibraryCannotLoadDoesNotStart(@TempDir Path folder) throws Exception {
        assertThat(Jvm.run(Program.class, "-Dresultant.native.tmpdir=" + folder.resolve("missing")))
                .doesNotContain("AssertionError");
    }

    @Test
    void underWebFluxAFailureIsAnOrdinaryBodyUnlessItIsUnwrapped() {
        try (CapturedLog log = new CapturedLog();
                Server reactive = Server.start(Reactive.class, "spring.main.web-application-type=reactive")) {
            assertThat(log.messages()).singleElement().asString().startsWith("WebFlux does not unwrap results");
            assertThat(reactive.http().get("/bad"))
                    .isEqualTo(new Http.Reply(
                            200, "application/json", Result.problem("is bad").toJson()));
            assertThat(reactive.http().get("/unwrapped").problems()).containsExactly("error: is bad");
        }
    }

    @Test
    void theRecipeForWebFluxKeepsAnOutagePrivateAndTheWarningCanBeEnded() {
        try (CapturedLog log = new CapturedLog();
                Server reactive = Server.start(
                        Reactive.class, "spring.main.web-application-type=reactive", "resultant.http.enabled=false")) {
            assertThat(log.messages()).isEmpty();
            assertThat(reactive.http().get("/unwrapped").status()).isEqualTo(422);
            for (String path : List.of("/file", "/encode")) {
                assertThat(reactive.http().get(path).status()).isEqualTo(500);
                assertThat(reactive.http().get(path).body()).doesNotContain("private", "NaN");
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> theCustomersServicePassesTheSharedExchanges() throws IOException {
        Server service = Server.start(example.customers.spring.Application.class, "resultant.http.limit=3");
        return Exchanges.replay(
                        service.http(), service.beans().getEnvironment().getRequiredProperty("customers.database"))
                .onClose(service::close);
    }
}
