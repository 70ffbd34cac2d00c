package example.customers;

import dev.resultant.Problem;
import dev.resultant.Result;
import io.micronaut.context.annotation.Context;
import io.micronaut.context.annotation.Value;
import jakarta.annotation.PreDestroy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import org.h2.jdbcx.JdbcConnectionPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The database. Its exceptions end here: callers get a public problem, and the log gets the rest. */
@Context
final class CustomerStore {
    static final Problem<Fault> NOT_FOUND = Fault.NOT_FOUND.because("customer.not_found", "there is no such customer");

    private static final Logger LOG = LoggerFactory.getLogger(CustomerStore.class);

    private final JdbcConnectionPool pool;

    CustomerStore(@Value("${customers.database}") String url) throws SQLException {
        pool = JdbcConnectionPool.create(url, "", "");
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    CREATE TABLE IF NOT EXISTS customers (
                        id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
                        name VARCHAR NOT NULL, email VARCHAR NOT NULL UNIQUE, age INT NOT NULL)""");
        }
    }

    Result<Customer, Fault> add(Signup signup) {
        String sql = "SELECT * FROM FINAL TABLE (INSERT INTO customers (name, email, age) VALUES (?, ?, ?))";
        return one(sql, signup.name(), signup.email(), signup.age());
    }

    Result<Customer, Fault> find(long id) {
        return one("SELECT * FROM customers WHERE id = ?", id);
    }

    @PreDestroy
    void close() {
        pool.dispose();
    }

    private Result<Customer, Fault> one(String sql, Object... arguments) {
        Callable<Customer> query = () -> {
            try (Connection connection = pool.getConnection();
                    PreparedStatement statement = connection.prepareStatement(sql)) {
                for (int i = 0; i < arguments.length; i++) {
                    statement.setObject(i + 1, arguments[i]);
                }
                ResultSet row = statement.executeQuery();
                return row.next()
                        ? new Customer(
                                row.getLong("id"), row.getString("name"), row.getString("email"), row.getInt("age"))
                        : null;
            }
        };
        return Result.catching(query, SQLException.class)
                .<Fault>recover(
                        problems -> Result.problem(toPublic(problems.get(0).error())))
                .requireValue(NOT_FOUND);
    }

    private static Problem<Fault> toPublic(SQLException exception) {
        // The unique address is the only constraint that a checked signup can break.
        if (exception instanceof SQLIntegrityConstraintViolationException) {
            return Fault.TAKEN.because("email.taken", "is already registered").at("email");
        }
        LOG.error("the database failed", exception);
        return Fault.STORAGE.because("storage.unavailable", "the service cannot reach its storage");
    }
}
