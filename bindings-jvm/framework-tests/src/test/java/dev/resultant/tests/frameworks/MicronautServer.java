package dev.resultant.tests.frameworks;

import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.server.EmbeddedServer;
import java.util.Map;

/** Starts the controllers of these tests on loopback. */
final class MicronautServer {
    private MicronautServer() {}

    static EmbeddedServer start(String property, Object value) {
        return ApplicationContext.builder()
                .deduceEnvironment(false)
                .properties(Map.of("micronaut.server.host", "127.0.0.1", "micronaut.server.port", 0))
                .properties(Map.of("micronaut.http.client.read-timeout", "60s", property, value))
                .run(EmbeddedServer.class);
    }
}
