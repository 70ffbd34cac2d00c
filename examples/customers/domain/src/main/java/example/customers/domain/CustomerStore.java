package example.customers.domain;

import dev.resultant.Problem;
import dev.resultant.Result;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import org.h2.jdbcx.JdbcConnectionPool;

/** The database. Its exceptions end here: callers get a public problem, and the log gets the rest. */
public final class CustomerStore implements AutoCloseable {
    private static final Problem<Fault> NOT_FOUND =
            Fault.NOT_FOUND.because("customer.not_found", "there is no such customer");

    private static final System.Logger LOG = System.getLogger(CustomerStore.class.getName());

    private final JdbcConnectionPool pool;

    public CustomerStore(String url) throws SQLException {
        pool = JdbcConnectionPool.create(url, "", "");
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    CREATE TABLE IF NOT EXISTS customers (
                        id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
                        name VARCHAR NOT NULL, email VARCHAR NOT NULL UNIQUE, age INT NOT NULL)""");
        }
    }

    public Result<Customer, Fault> add(Signup signup) {
        String sql = "SELECT * FROM FINAL TABLE (INSERT INTO customers (name, email, age) VALUES (?, ?, ?))";
        return one(sql, signup.name(), signup.email(), signup.age());
    }

    /** The id is as the client wrote it. */
    public Result<Customer, Fault> find(String id) {
        return id.matches("[0-9]{1,18}")
                ? one("SELECT * FROM customers WHERE id = ?", Long.parseLong(id))
                : Result.problem(NOT_FOUND);
    }

    @Override
    public void close() {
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
        LOG.log(System.Logger.Level.ERROR, "the database failed", exception);
        return Fault.STORAGE.because("storage.unavailable", "the service cannot reach its storage");
    }
}
