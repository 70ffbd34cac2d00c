package dev.resultant.internal.http;

import dev.resultant.Problem;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The exceptions and codes by which the platform and the usual libraries report an outage or a bug. */
final class ServerFaults {
    private static final Set<String> BUG_CODES = Set.of("resultant.encode", "resultant.panic", "resultant.misuse");

    /** A name is qualified where an application is likely to have a class of the same simple name. */
    private static final Set<String> OUTAGES = Set.of(
            // Databases
            "SQLException",
            "PersistenceException",
            "R2dbcException",
            "DataAccessException",
            "JdbiException",
            "MongoException",
            "com.datastax.oss.driver.api.core.DriverException",
            "io.lettuce.core.RedisException",
            "redis.clients.jedis.exceptions.JedisException",
            // Transactions
            "io.micronaut.transaction.exceptions.TransactionException",
            "jakarta.transaction.HeuristicMixedException",
            "jakarta.transaction.HeuristicRollbackException",
            "jakarta.transaction.RollbackException",
            "jakarta.transaction.SystemException",
            "jakarta.transaction.TransactionalException",
            "javax.transaction.xa.XAException",
            "org.springframework.transaction.TransactionException",
            // Clients of other services
            "feign.FeignException",
            "io.grpc.StatusException",
            "io.grpc.StatusRuntimeException",
            "io.ktor.client.plugins.ResponseException",
            "io.micronaut.http.client.exceptions.HttpClientException",
            "jakarta.ws.rs.ProcessingException",
            "jakarta.ws.rs.WebApplicationException",
            "java.nio.channels.UnresolvedAddressException",
            "org.apache.kafka.common.KafkaException",
            "org.springframework.web.client.RestClientException",
            "org.springframework.web.reactive.function.client.WebClientException",
            "retrofit2.HttpException",
            "software.amazon.awssdk.core.exception.SdkException",
            // Timeouts and overload
            "com.google.common.util.concurrent.UncheckedTimeoutException",
            "io.github.resilience4j.circuitbreaker.CallNotPermittedException",
            "io.netty.channel.ChannelException",
            "java.util.concurrent.RejectedExecutionException",
            "java.util.concurrent.TimeoutException",
            "kotlinx.coroutines.TimeoutCancellationException");

    private static final Set<String> BUGS = Set.of(
            "com.fasterxml.jackson.databind.exc.InvalidDefinitionException",
            "java.lang.ArrayStoreException",
            "java.lang.ClassCastException",
            "java.lang.Error",
            "java.lang.NullPointerException",
            "java.lang.ClassNotFoundException",
            "java.lang.IllegalAccessException",
            "java.lang.InstantiationException",
            "java.lang.NoSuchFieldException",
            "java.lang.NoSuchMethodException",
            "java.util.ConcurrentModificationException",
            "kotlin.NoWhenBranchMatchedException",
            "kotlin.UninitializedPropertyAccessException",
            "tools.jackson.databind.exc.InvalidDefinitionException");

    /** These wrap what a constructor throws for bad data, such as the null pointer of {@code requireNonNull}. */
    private static final Set<String> MAPPERS = Set.of(
            "com.fasterxml.jackson.core.JacksonException",
            "io.micronaut.serde.exceptions.SerdeException",
            "org.yaml.snakeyaml.error.YAMLException",
            "tools.jackson.core.JacksonException");

    private ServerFaults() {}

    static boolean isBugCode(@Nullable String code) {
        return code != null && BUG_CODES.contains(code);
    }

    /** Problem.of gives a code to an I/O exception but not to a parser's, which tells the two apart. */
    static boolean isOutage(Throwable thrown) {
        return Exceptions.extendsOneOf(thrown, OUTAGES) || Problem.of(thrown).code() != null;
    }

    static boolean isBug(Throwable thrown) {
        return Exceptions.extendsOneOf(thrown, BUGS);
    }

    static boolean isMappers(Throwable thrown) {
        return Exceptions.extendsOneOf(thrown, MAPPERS);
    }
}
