package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.micronaut.ProblemStatus;
import dev.resultant.tests.support.CapturedLog;
import dev.resultant.tests.support.FailureTable;
import dev.resultant.tests.support.Http;
import dev.resultant.tests.support.TableFailures;
import io.micronaut.context.annotation.Requires;
import io.micronaut.core.annotation.Order;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Error;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.client.annotation.Client;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import io.micronaut.runtime.server.EmbeddedServer;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Whose fault a failure is, in Micronaut. */
class MicronautFailuresTest {
    private static final String ON = "failures";

    private static EmbeddedServer server;
    private static Http http;
    private static Upstream upstream;

    private static final TableFailures FAILURES = new TableFailures(Map.of(
            "transaction",
            () -> new TransactionTemplate(new JdbcTransactionManager(new DriverManagerDataSource("jdbc:private")))
                    .execute(status -> ""),
            "http-client",
            () -> upstream.bare(),
            "status",
            () -> {
                throw new HttpStatusException(HttpStatus.NOT_FOUND, "no such pet");
            },
            "status-headers",
            () -> {
                throw new TableFailures.TooMany();
            }));

    @Client("/")
    interface Upstream {
        @Get("/outage")
        String bare();

        @Get("/{+path}")
        Result<String, String> result(String path);

        @Get("/outage")
        Result<String, Model.Level> typed();
    }

    @Requires(property = ON)
    @Controller
    @ExecuteOn(TaskExecutors.BLOCKING)
    static class Routes {
        @Get("/returned/{name}")
        Result<String, Object> returned(String name) {
            return FAILURES.make(name);
        }

        @Get("/unwrapped/{name}")
        String unwrapped(String name) {
            return returned(name).unwrap();
        }

        @Get("/thrown/{name}")
        String thrown(String name) throws Exception {
            throw FAILURES.thrown(name);
        }

        @Get("/with-headers/{name}")
        HttpResponse<?> withHeaders(String name) {
            MutableHttpResponse<?> response = HttpResponse.ok(returned(name));
            FailureTable.headers().forEach(response::header);
            return response;
        }

        @Get("/optional/{name}")
        HttpResponse<Optional<Result<String, Object>>> optional(String name) {
            return HttpResponse.ok(Optional.of(returned(name)));
        }

        @Get("/future/{name}")
        CompletableFuture<Result<String, Object>> future(String name) {
            return CompletableFuture.supplyAsync(() -> returned(name));
        }

        @Get("/filtered/{name}")
        String filtered(String name) {
            return name;
        }

        @Get("/outage")
        HttpResponse<String> outage() {
            return HttpResponse.<String>status(HttpStatus.SERVICE_UNAVAILABLE)
                    .contentType(MediaType.APPLICATION_JSON_PROBLEM)
                    .body("{\"errors\":[{\"detail\":\"pool exhausted\",\"pointer\":\"#/db\",\"code\":\"pool\"}]}");
        }

        @Get("/relayed/{+path}")
        Result<String, ?> relayed(String path) {
            return path.equals("typed") ? upstream.typed() : upstream.result(path);
        }

        @Get("/json")
        Result<Object, Exception> json() {
            return Result.catching(() -> new ObjectMapper().readTree("{"));
        }

        @Get("/answered-with-a-result")
        Result<String, Exception> answeredWithAResult() {
            return Result.problem(new UnsupportedOperationException("not here"));
        }

        @Get("/conflict")
        HttpResponse<?> conflict() {
            return HttpResponse.status(HttpStatus.CONFLICT)
                    .header("Location", "/pets/1")
                    .body(returned("text"));
        }

        @Error
        HttpResponse<String> taken(TableFailures.Taken thrown) {
            return HttpResponse.<String>status(HttpStatus.CONFLICT).body("taken");
        }

        @Error(global = true)
        HttpResponse<String> tooMany(TableFailures.TooMany thrown) {
            return HttpResponse.<String>status(HttpStatus.TOO_MANY_REQUESTS)
                    .header("Retry-After", "30")
                    .body("wait");
        }

        @Error
        Result<String, Exception> unsupported(UnsupportedOperationException thrown) {
            return Result.problem(thrown);
        }
    }

    @Requires(property = ON)
    @Singleton
    static class Later implements ExceptionHandler<TableFailures.DiskDown, HttpResponse<?>> {
        @Override
        @SuppressWarnings("rawtypes") // The raw type comes from the interface's signature.
        public HttpResponse<?> handle(HttpRequest request, TableFailures.DiskDown thrown) {
            return HttpResponse.status(HttpStatus.SERVICE_UNAVAILABLE).body("later");
        }
    }

    @Requires(property = ON)
    @Singleton
    static class CatchAll implements ExceptionHandler<Exception, HttpResponse<?>> {
        @Override
        @SuppressWarnings("rawtypes") // The raw type comes from the interface's signature.
        public HttpResponse<?> handle(HttpRequest request, Exception thrown) {
            return HttpResponse.serverError("sorry");
        }
    }

    @Requires(property = ON)
    @Order(0)
    @ServerFilter("/filtered/*")
    static class Guard {
        @RequestFilter
        @ExecuteOn(TaskExecutors.BLOCKING)
        void check(HttpRequest<?> request) {
            FAILURES.make(request.getPath().substring("/filtered/".length())).unwrap();
        }
    }

    @Requires(property = ON)
    @Singleton
    static class Statuses implements ProblemStatus {
        @Override
        public HttpStatus of(Problems<?> problems) {
            return TableFailures.isChosen(problems) ? HttpStatus.INSUFFICIENT_STORAGE : null;
        }
    }

    @BeforeAll
    static void start() {
        server = MicronautServer.start(ON, true);
        http = new Http(server.getPort());
        upstream = server.getApplicationContext().getBean(Upstream.class);
    }

    @AfterAll
    static void stop() {
        server.getApplicationContext().close();
    }

    @TestFactory
    Stream<DynamicTest> theSharedTable() {
        return FailureTable.run("micronaut", http, "/optional", "/future", "/filtered");
    }

    @Test
    void anotherServicesOutageIsATextForTheCallerAndAnOutageForItsClient() {
        assertThat(upstream.result("outage"))
                .isEqualTo(Result.problem(
                        Problem.of("pool exhausted").withCode("pool").at("db")));
        try (CapturedLog log = new CapturedLog()) {
            assertThat(http.get("/relayed/outage").problems()).containsExactly("error: Internal Server Error");
            assertThat(http.get("/relayed/typed").status()).isEqualTo(500);
            assertThat(log.messages()).hasSize(2).allMatch(entry -> entry.contains("pool exhausted"));
        }
        assertThat(http.get("/relayed/returned/text")).isEqualTo(http.get("/returned/text"));
    }

    @Test
    void aCaughtJsonParsersExceptionIsAProblemThoughMicronautHasAHandlerForIt() {
        assertThat(http.get("/json").status()).isEqualTo(422);
    }

    @Test
    void aHandlerMayAnswerWithAResultThatHoldsTheException() {
        assertThat(http.get("/answered-with-a-result").problems()).containsExactly("error: not here");
    }

    @Test
    void headersThatWereSetWithAnErrorsStatusStay() {
        assertThat(http.exchange("GET", "/conflict", null).headers().allValues("Location"))
                .containsExactly("/pets/1");
    }
}
