package dev.resultant.tests.spring;

import static dev.resultant.kotlin.ConvertKt.toKotlin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Result;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.servlet.function.ServerResponse;

/** Transactions and caches, which take a failure for an ordinary return value. */
class ServicesTest {
    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @EnableCaching
    @Import({Bank.class, Orders.class, Stock.class})
    static class Application {
        @Bean
        CacheManager caches() {
            return new ConcurrentMapCacheManager();
        }
    }

    static class Bank {
        private final JdbcTemplate database;
        private final AtomicInteger calls = new AtomicInteger();

        Bank(JdbcTemplate database) {
            this.database = database;
        }

        @Transactional
        public Object insertAndReturn(Object outcome) {
            database.update("INSERT INTO entries VALUES (1)");
            return outcome;
        }

        @Transactional(readOnly = true)
        public Result<Integer, String> find() {
            return Result.problem("not found");
        }

        @Transactional(readOnly = true)
        public Result<Integer, String> findAndWrite() {
            database.update("INSERT INTO entries VALUES (1)");
            return Result.problem("no");
        }

        @Transactional
        public Result<Integer, String> within(Supplier<Result<Integer, String>> work) {
            database.update("INSERT INTO entries VALUES (1)");
            return work.get();
        }

        @Cacheable("all")
        public Result<Integer, Integer> cached(int id) {
            return Result.problem(calls.incrementAndGet());
        }

        @Cacheable(cacheNames = "rates", unless = "#result.isErr()")
        public Result<Integer, Integer> rate(int id) {
            return id == 0 ? Result.problem(calls.incrementAndGet()) : Result.ok(calls.incrementAndGet());
        }

        @Cacheable(cacheNames = "kotlin", unless = "#result instanceof T(dev.resultant.kotlin.Err)")
        public dev.resultant.kotlin.Result<Integer, Integer> kotlinRate(int id) {
            return toKotlin(rate(id));
        }
    }

    /** Two beans that need each other. */
    static class Orders {
        @Autowired
        Stock stock;

        @Transactional
        public Result<Integer, String> fail(JdbcTemplate database) {
            database.update("INSERT INTO entries VALUES (1)");
            return Result.problem("no");
        }
    }

    static class Stock {
        @Autowired
        Orders orders;

        @Transactional
        public Result<Integer, String> fail(JdbcTemplate database) {
            database.update("INSERT INTO entries VALUES (1)");
            return Result.problem("no");
        }
    }

    private static int entries(JdbcTemplate database) {
        return database.queryForObject("SELECT COUNT(*) FROM entries", Integer.class);
    }

    private static ConfigurableApplicationContext start(boolean rollback) {
        return SpringApplication.run(
                Application.class,
                "--spring.main.web-application-type=none",
                "--spring.main.allow-circular-references=true",
                "--logging.level.root=off",
                "--resultant.transactions.rollback=" + rollback);
    }

    @ParameterizedTest
    @CsvSource({"false, 4", "true, 1"})
    void theSwitchRollsBackAFailureAndStillReturnsIt(boolean rollback, int committed) {
        try (var spring = start(rollback)) {
            JdbcTemplate database = spring.getBean(JdbcTemplate.class);
            database.execute("CREATE TABLE entries (id INT)");
            Result<Integer, String> failure = Result.problem("no");

            for (Object outcome :
                    List.of(Result.ok(1), failure, toKotlin(failure), CompletableFuture.completedFuture(failure))) {
                assertThat(spring.getBean(Bank.class).insertAndReturn(outcome)).isSameAs(outcome);
            }

            assertThat(database.queryForObject("SELECT COUNT(*) FROM entries", Integer.class))
                    .isEqualTo(committed);
        }
    }

    @Test
    void aFailureRollsBackInAnyWrapperAndFromBeansInACycle() {
        try (var spring = start(true)) {
            JdbcTemplate database = spring.getBean(JdbcTemplate.class);
            database.execute("CREATE TABLE entries (id INT)");
            Function<Object, List<Object>> wrapped = result -> List.of(
                    ResponseEntity.status(201).body(result),
                    Optional.of(result),
                    ServerResponse.ok().body(result),
                    CompletableFuture.completedFuture(ResponseEntity.ok(result)));

            wrapped.apply(Result.problem("no")).forEach(spring.getBean(Bank.class)::insertAndReturn);
            assertThat(spring.getBean(Orders.class).fail(database).isErr()).isTrue();
            assertThat(spring.getBean(Stock.class).fail(database).isErr()).isTrue();
            assertThat(entries(database)).isZero();

            wrapped.apply(Result.ok(1)).forEach(spring.getBean(Bank.class)::insertAndReturn);
            assertThat(entries(database)).isEqualTo(4);
        }
    }

    @Test
    void aCallerMayRecoverFromAReadOnlyLookUpAndCommit() {
        try (var spring = start(true)) {
            JdbcTemplate database = spring.getBean(JdbcTemplate.class);
            database.execute("CREATE TABLE entries (id INT)");
            Bank bank = spring.getBean(Bank.class);

            assertThat(bank.within(bank::find).isErr()).isTrue();
            assertThat(bank.findAndWrite().isErr()).isTrue();
            assertThatThrownBy(() -> bank.within(() -> bank.within(bank::find).lenient(0)))
                    .isInstanceOf(UnexpectedRollbackException.class);
            assertThat(entries(database)).isZero();

            assertThat(bank.within(() -> bank.find().recover(problems -> Result.ok(0))))
                    .isEqualTo(Result.ok(0));
            assertThat(entries(database)).isOne();
        }
    }

    @Test
    void aFailureIsCachedUnlessThatIsRuledOut() {
        try (var spring = start(false)) {
            Bank bank = spring.getBean(Bank.class);

            assertThat(bank.cached(0)).isEqualTo(bank.cached(0));
            assertThat(bank.rate(0)).isNotEqualTo(bank.rate(0));
            assertThat(bank.rate(1)).isEqualTo(bank.rate(1));
            assertThat(bank.kotlinRate(0)).isNotEqualTo(bank.kotlinRate(0));
            assertThat(bank.kotlinRate(1)).isEqualTo(bank.kotlinRate(1));
        }
    }
}
