package example.customers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.tests.support.Exchanges;
import dev.resultant.tests.support.Http;
import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.server.EmbeddedServer;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ServiceTest {
    private static ApplicationContext service;

    @BeforeAll
    static void start() {
        service = Application.start("--micronaut.server.port=0");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void itListensOnLoopback() {
        assertThat(service.getBean(EmbeddedServer.class).getHost()).isEqualTo("127.0.0.1");
    }

    @TestFactory
    Stream<DynamicTest> exchanges() throws IOException {
        return Exchanges.replay(
                new Http(service.getBean(EmbeddedServer.class).getPort()),
                service.getRequiredProperty("customers.database", String.class));
    }
}
