package dev.resultant.tests.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Result;
import dev.resultant.tests.support.CapturedLog;
import dev.resultant.tests.support.Exchanges;
import dev.resultant.tests.support.FailureTable;
import dev.resultant.tests.support.Http;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whose fault a failure is, and which headers it has, in controllers and router functions. */
class FailuresTest {
    private static Server server;
    private static Http http;

    @BeforeAll
    static void start() {
        server = Server.start(Faults.class);
        http = server.http();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @TestFactory
    Stream<DynamicTest> theSharedTable() {
        return FailureTable.run(
                "spring",
                http,
                "/optional",
                "/entity-optional",
                "/future",
                "/router",
                "/router-future",
                "/router-mono",
                "/router-done",
                "/router-later");
    }

    @ParameterizedTest
    @CsvSource({"annotated, 410", "in-future, 410", "denied, 403", "unknown-user, 401"})
    void springsOtherStatusesApplyAsToAThrow(String name, int status) {
        assertThat(List.of("/thrown/", "/returned/", "/unwrapped/", "/router/"))
                .map(way -> http.get(way + name).status())
                .containsOnly(status);
    }

    @Test
    void aHandlerOfEveryExceptionGetsOnlyThoseWithAStatus() {
        assertThat(http.get("/guarded/parser")).isEqualTo(http.get("/returned/parser"));
        assertThat(http.get("/guarded/status").body()).isEqualTo("sorry");
        try (CapturedLog log = new CapturedLog()) {
            assertThat(http.get("/guarded/null").problems()).containsExactly("error: Internal Server Error");
            assertThat(log.messages()).hasSize(1);
        }
    }

    @Test
    void aHandlerMayAnswerWithAResultThatHoldsTheException() {
        assertThat(http.get("/guarded/own").problems()).containsExactly("error: handled: is bad");
    }

    @Test
    void headersThatWereSetOnTheServletsResponseAreRemovedToo() {
        HttpHeaders headers = http.exchange("GET", "/servlet-headers", null).headers();

        assertThat(headers.map().keySet())
                .doesNotContain(
                        "etag",
                        "expires",
                        "last-modified",
                        "location",
                        "content-encoding",
                        "content-disposition",
                        "content-language");
        assertThat(headers.allValues("Cache-Control")).containsExactly("no-store");
        assertThat(headers.allValues("Set-Cookie")).containsExactly("a=1", "b=2");
        assertThat(headers.allValues("Content-Type")).containsExactly("application/problem+json");
    }

    @Test
    void headersThatWereSetWithAnErrorsStatusStay() {
        assertThat(http.exchange("GET", "/conflict", null).headers().allValues("Location"))
                .containsExactly("/pets/1");
    }

    @Test
    void aFailureIsNeverNotModified() {
        var response = http.exchange("GET", "/router-tagged", null, "If-None-Match", "\"v1\"");

        assertThat(response.statusCode()).isEqualTo(422);
        assertThat(response.headers().map()).containsKey("x-shop").doesNotContainKey("etag");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pet", "list", "text", "null", "future", "mono", "optional"})
    void aSuccessFromARouterOrInAnOptionalIsItsBareValue(String kind) {
        assertThat(http.get("/bare/" + kind).status()).isBetween(200, 202);
        assertThat(http.get("/ok/" + kind)).isEqualTo(http.get("/bare/" + kind));
    }

    @Test
    void springdocDescribesAResultInAnOptionalAsItsValue() {
        Object document = Exchanges.parse(http.get("/v3/api-docs").body());

        assertThat(MvcTest.at(document, "paths", "/ok/optional", "get", "responses", "200"))
                .isNotNull()
                .isEqualTo(MvcTest.at(document, "paths", "/bare/optional", "get", "responses", "200"));
    }

    @Test
    void theItemsOfAStreamStayResults() {
        assertThat(http.get("/stream").body())
                .isEqualTo(Result.ok(1).toJson() + Result.problem("no").toJson());
    }
}
