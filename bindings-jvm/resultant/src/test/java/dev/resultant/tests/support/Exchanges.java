package dev.resultant.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Replays the exchanges that every customers service must pass. */
public final class Exchanges {
    private Exchanges() {}

    /** {@code database} is the JDBC address of the service's database. */
    public static Stream<DynamicTest> replay(Http service, String database) throws IOException {
        List<?> all = (List<?>) parse(Files.readString(Repository.path("examples/customers/exchanges.json")));
        assertThat(all).isNotEmpty();
        return DynamicTest.stream(
                all.stream().map(each -> (Map<?, ?>) each),
                exchange -> (String) exchange.get("name"),
                exchange -> replay(exchange, service, database));
    }

    private static void replay(Map<?, ?> exchange, Http service, String database) throws SQLException {
        if (exchange.get("sql") instanceof String sql) {
            try (Connection connection = DriverManager.getConnection(database);
                    Statement statement = connection.createStatement()) {
                statement.execute(sql);
            }
        }

        Http.Reply reply = service.send(
                (String) exchange.get("method"), (String) exchange.get("path"), (String) exchange.get("body"));

        assertThat((long) reply.status()).as(reply.body()).isEqualTo(exchange.get("status"));
        Map<?, ?> answer = (Map<?, ?>) parse(reply.body());
        if (exchange.get("customer") != null) {
            assertThat(answer).isEqualTo(exchange.get("customer"));
        } else {
            assertThat(reply.type()).isEqualTo("application/problem+json");
            assertThat(answer.get("errors")).isEqualTo(exchange.get("errors"));
            assertThat(reply.body().toLowerCase(Locale.ROOT)).doesNotContain("customers", "sql", "h2");
        }
    }

    /** Any JSON text, as maps, lists and scalars. */
    public static Object parse(String json) {
        return Result.fromJson("{\"value\":" + json + "}").unwrap();
    }
}
