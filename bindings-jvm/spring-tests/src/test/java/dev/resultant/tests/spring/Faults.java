package dev.resultant.tests.spring;

import dev.resultant.Result;
import dev.resultant.spring.ProblemStatus;
import dev.resultant.tests.support.FailureTable;
import dev.resultant.tests.support.TableFailures;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.authentication.HttpStatusEntryPoint;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.client.RestClient;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** An application with the routes of the shared table of failures, in every form that Spring MVC has. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({Faults.Routes.class, Faults.Advice.class, Faults.Guarded.class})
class Faults {
    private static final List<Shop.Pet> PETS = List.of(new Shop.Dog("Rex"));

    @ResponseStatus(HttpStatus.GONE)
    static final class Gone extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    @Bean
    TableFailures failures(Environment settings) {
        return new TableFailures(Map.of(
                "transaction",
                () -> new TransactionTemplate(new JdbcTransactionManager(new DriverManagerDataSource("jdbc:private")))
                        .execute(status -> ""),
                "http-client",
                () -> RestClient.create("http://127.0.0.1:" + settings.getProperty("local.server.port"))
                        .get()
                        .uri("/outage")
                        .retrieve()
                        .body(String.class),
                "status",
                () -> {
                    throw new ResponseStatusException(HttpStatus.NOT_FOUND, "no such pet");
                },
                "status-headers",
                () -> {
                    ErrorResponseException tooMany = new ErrorResponseException(HttpStatus.TOO_MANY_REQUESTS);
                    tooMany.getHeaders().add("Retry-After", "30");
                    throw tooMany;
                },
                "annotated",
                () -> {
                    throw new Gone();
                },
                "denied",
                () -> {
                    throw new AccessDeniedException("not yours");
                },
                "unknown-user",
                () -> {
                    throw new BadCredentialsException("no such user");
                },
                "in-future",
                () -> CompletableFuture.failedFuture(new Gone()).get()));
    }

    @Bean
    ProblemStatus statuses() {
        return problems -> TableFailures.isChosen(problems) ? HttpStatus.INSUFFICIENT_STORAGE : null;
    }

    @Bean
    Filter security() {
        return new ExceptionTranslationFilter(new HttpStatusEntryPoint(HttpStatus.UNAUTHORIZED));
    }

    @Bean
    RouterFunction<ServerResponse> router(TableFailures failures) {
        Function<ServerRequest, Result<String, Object>> failure =
                request -> failures.make(request.pathVariable("name"));
        ParameterizedTypeReference<Result<List<Shop.Pet>, String>> typed = new ParameterizedTypeReference<>() {};
        Result<Shop.Pet, String> rex = Result.ok(PETS.get(0));
        return RouterFunctions.route()
                .GET("/router/{name}", request -> ServerResponse.ok().body(failure.apply(request)))
                .GET(
                        "/router-future/{name}",
                        request ->
                                ServerResponse.ok().body(CompletableFuture.supplyAsync(() -> failure.apply(request))))
                .GET("/router-mono/{name}", request -> ServerResponse.ok().body(Mono.just(failure.apply(request))))
                .GET(
                        "/router-done/{name}",
                        request -> ServerResponse.async(CompletableFuture.completedFuture(
                                ServerResponse.ok().body(failure.apply(request)))))
                .GET(
                        "/router-later/{name}",
                        request -> ServerResponse.async(
                                Mono.just(ServerResponse.ok().body(failure.apply(request)))
                                        .delayElement(Duration.ofMillis(5))))
                .GET(
                        "/router-tagged",
                        request -> ServerResponse.ok()
                                .eTag("v1")
                                .header("X-Shop", "open")
                                .body(failures.make("text")))
                .GET("/bare/pet", request -> ServerResponse.accepted().body(PETS.get(0)))
                .GET("/ok/pet", request -> ServerResponse.accepted().body(rex))
                .GET(
                        "/bare/list",
                        request -> ServerResponse.ok().body(PETS, new ParameterizedTypeReference<List<Shop.Pet>>() {}))
                .GET("/ok/list", request -> ServerResponse.ok().body(Result.ok(PETS), typed))
                .GET(
                        "/bare/text",
                        request -> ServerResponse.ok()
                                .contentType(MediaType.TEXT_PLAIN)
                                .body("plain"))
                .GET(
                        "/ok/text",
                        request -> ServerResponse.ok()
                                .contentType(MediaType.TEXT_PLAIN)
                                .body(Result.ok("plain")))
                .GET("/bare/null", request -> ServerResponse.ok().build())
                .GET("/ok/null", request -> ServerResponse.ok().body(Result.ok()))
                .GET(
                        "/bare/future",
                        request -> ServerResponse.ok().body(CompletableFuture.supplyAsync(() -> PETS.get(0))))
                .GET("/ok/future", request -> ServerResponse.ok().body(CompletableFuture.supplyAsync(() -> rex)))
                .GET("/bare/mono", request -> ServerResponse.ok().body(Mono.just(PETS.get(0))))
                .GET("/ok/mono", request -> ServerResponse.ok().body(Mono.just(rex)))
                .GET("/stream", request -> ServerResponse.ok().body(Flux.just(Result.ok(1), Result.problem("no"))))
                .build();
    }

    @RestControllerAdvice
    static class Advice {
        @ExceptionHandler
        ResponseEntity<String> taken(TableFailures.Taken thrown) {
            return ResponseEntity.status(409).body("taken");
        }

        @ExceptionHandler
        ResponseEntity<String> later(TableFailures.DiskDown thrown) {
            return ResponseEntity.status(503).body("later");
        }
    }

    @RestController
    static class Routes {
        private final TableFailures failures;

        Routes(TableFailures failures) {
            this.failures = failures;
        }

        @GetMapping("/returned/{name}")
        Result<String, Object> returned(@PathVariable String name) {
            return failures.make(name);
        }

        @GetMapping("/unwrapped/{name}")
        String unwrapped(@PathVariable String name) {
            return returned(name).unwrap();
        }

        @GetMapping("/thrown/{name}")
        String thrown(@PathVariable String name) throws Exception {
            throw failures.thrown(name);
        }

        @GetMapping("/with-headers/{name}")
        ResponseEntity<Result<String, Object>> withHeaders(@PathVariable String name) {
            return ResponseEntity.ok()
                    .headers(headers -> headers.setAll(FailureTable.headers()))
                    .body(returned(name));
        }

        @GetMapping("/servlet-headers")
        String servletHeaders(HttpServletResponse response) {
            FailureTable.headers().forEach(response::setHeader);
            response.addHeader("Set-Cookie", "a=1");
            response.addHeader("Set-Cookie", "b=2");
            response.addHeader("Cache-Control", "no-store");
            return unwrapped("text");
        }

        @GetMapping("/conflict")
        ResponseEntity<Result<String, Object>> conflict() {
            return ResponseEntity.status(409).header("Location", "/pets/1").body(returned("text"));
        }

        @GetMapping("/optional/{name}")
        Optional<Result<String, Object>> optional(@PathVariable String name) {
            return Optional.of(returned(name));
        }

        @GetMapping("/entity-optional/{name}")
        ResponseEntity<Optional<Result<String, Object>>> entityOptional(@PathVariable String name) {
            return ResponseEntity.ok(optional(name));
        }

        @GetMapping("/future/{name}")
        CompletableFuture<Optional<Result<String, Object>>> future(@PathVariable String name) {
            return CompletableFuture.supplyAsync(() -> optional(name));
        }

        @GetMapping("/bare/optional")
        List<Shop.Pet> bareOptional() {
            return PETS;
        }

        @GetMapping("/ok/optional")
        Optional<Result<List<Shop.Pet>, String>> okOptional() {
            return Optional.of(Result.ok(PETS));
        }

        @GetMapping("/outage")
        ResponseEntity<String> outage() {
            return ResponseEntity.status(503)
                    .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                    .body("{\"detail\":\"pool exhausted\"}");
        }
    }

    /** A controller with handlers of its own, one of which takes every exception. */
    @RestController
    static class Guarded {
        private final TableFailures failures;

        Guarded(TableFailures failures) {
            this.failures = failures;
        }

        @GetMapping("/guarded/{name}")
        Result<String, Object> returned(@PathVariable String name) {
            return failures.make(name);
        }

        @ExceptionHandler
        ResponseEntity<String> anything(Exception thrown) {
            return ResponseEntity.status(500).body("sorry");
        }

        @ExceptionHandler
        Result<String, Exception> own(TableFailures.Refused thrown) {
            return Result.<String, Exception>problem(thrown).at("handled");
        }
    }
}
