package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.ProblemException;
import dev.resultant.Result;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabase;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;

/** The manual's warning and its recipe for Spring without Boot, on H2. */
class SpringTransactionTest {
    private static AnnotationConfigApplicationContext spring;
    private static Bank bank;
    private static JdbcTemplate database;

    static <T, E> Result<T, E> rollbackOnErr(Result<T, E> result) {
        if (result.isErr()) {
            TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
        }
        return result;
    }

    static class Bank {
        @Transactional
        public Result<Integer, String> transfer(int from, int to, int amount) {
            return rollbackOnErr(add(from, -amount).then(debited -> add(to, amount)));
        }

        @Transactional
        public Result<Integer, String> within(Supplier<Result<Integer, String>> work) {
            return work.get();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableTransactionManagement
    static class Beans {
        @Bean
        EmbeddedDatabase dataSource() {
            return new EmbeddedDatabaseBuilder()
                    .generateUniqueName(true)
                    .setType(EmbeddedDatabaseType.H2)
                    .build();
        }

        @Bean
        JdbcTransactionManager transactions(DataSource dataSource) {
            return new JdbcTransactionManager(dataSource);
        }
    }

    static Result<Integer, String> add(int account, int amount) {
        int changed = database.update("UPDATE accounts SET balance = balance + ? WHERE id = ?", amount, account);
        return changed == 1 ? Result.ok(amount) : Result.problem("no such account");
    }

    private static void assertBalances(Integer... expected) {
        assertThat(database.queryForList("SELECT balance FROM accounts ORDER BY id", Integer.class))
                .containsExactly(expected);
    }

    @BeforeAll
    static void start() {
        spring = new AnnotationConfigApplicationContext(Beans.class, Bank.class);
        bank = spring.getBean(Bank.class);
        database = new JdbcTemplate(spring.getBean(DataSource.class));
        database.execute("CREATE TABLE accounts (id INT PRIMARY KEY, balance INT)");
    }

    @BeforeEach
    void fill() {
        database.update("MERGE INTO accounts VALUES (1, 100), (2, 0)");
    }

    @AfterAll
    static void stop() {
        spring.close();
    }

    @Test
    void aReturnedFailureIsCommitted() {
        assertThat(bank.within(() -> add(1, -30).then(debited -> add(9, 30))).isErr())
                .isTrue();
        assertBalances(70, 0);
    }

    @Test
    void theRecipeRollsItBackAndStillReturnsIt() {
        assertThat(bank.transfer(1, 9, 30)).isEqualTo(Result.problem("no such account"));
        assertBalances(100, 0);
    }

    @Test
    void theRecipeCommitsASuccess() {
        assertThat(bank.transfer(1, 2, 30)).isEqualTo(Result.ok(30));
        assertBalances(70, 30);
    }

    @Test
    void anOuterMethodWithTheRecipeRollsAllBack() {
        assertThat(bank.within(() -> rollbackOnErr(add(2, 5).then(added -> bank.transfer(1, 9, 30)))))
                .isEqualTo(Result.problem("no such account"));
        assertBalances(100, 0);
    }

    @Test
    void anOuterMethodWithoutItOrThatRecoversGetsSpringsException() {
        assertThatThrownBy(() -> bank.within(() -> bank.transfer(1, 9, 30)))
                .isInstanceOf(UnexpectedRollbackException.class);
        assertThatThrownBy(() ->
                        bank.within(() -> rollbackOnErr(bank.transfer(1, 9, 30).lenient(0))))
                .isInstanceOf(UnexpectedRollbackException.class);
        assertBalances(100, 0);
    }

    @Test
    void unwrapRollsBackByThrowing() {
        assertThatThrownBy(() -> bank.within(
                        () -> Result.ok(add(1, -30).then(debited -> add(9, 30)).unwrap())))
                .isInstanceOf(ProblemException.class);
        assertBalances(100, 0);
    }
}
