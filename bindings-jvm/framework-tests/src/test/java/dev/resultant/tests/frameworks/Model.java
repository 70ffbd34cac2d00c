package dev.resultant.tests.frameworks;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.resultant.Err;
import dev.resultant.Ok;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import io.micronaut.serde.annotation.Serdeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import kotlin.Unit;

/** A user's types. All three frameworks read the same Jackson annotations. */
final class Model {
    private Model() {}

    @Serdeable
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Cat.class, name = "cat"),
        @JsonSubTypes.Type(value = Dog.class, name = "dog")
    })
    sealed interface Pet {}

    @Serdeable
    record Cat(int lives) implements Pet {}

    @Serdeable
    record Dog(String name) implements Pet {}

    @Serdeable
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Missing.class, name = "missing"),
        @JsonSubTypes.Type(value = Dear.class, name = "dear")
    })
    sealed interface ShopError {}

    @Serdeable
    record Missing(long id) implements ShopError {}

    @Serdeable
    record Dear(int price) implements ShopError {}

    @Serdeable
    enum Level {
        LOW,
        HIGH
    }

    @Serdeable
    record Limit(BigDecimal max) {}

    @Serdeable
    record Digits(
            BigInteger big,
            @JsonProperty("long") BigDecimal fine,
            @JsonProperty("float") double plain,
            String text,
            List<Object> list) {}

    @Serdeable
    record Order(
            Result<Pet, ShopError> pet,
            List<Result<List<Pet>, ShopError>> litters,
            Map<String, Result<Long, Level>> counts,
            Result<Void, String> paid,
            Result<Result<Long, Level>, String> nested,
            Ok<Long, String> ok,
            Err<Long, Level> err,
            Problem<ShopError> problem,
            Problems<ShopError> problems,
            Collection<String> tags) {}

    /** With the wildcards that Kotlin's compiler writes. */
    @Serdeable
    record KotlinOrder(
            dev.resultant.kotlin.Result<? extends Pet, ? extends ShopError> pet,
            List<dev.resultant.kotlin.Result<List<Pet>, ShopError>> litters,
            Map<String, dev.resultant.kotlin.Result<Long, Level>> counts,
            dev.resultant.kotlin.Result<Unit, String> paid,
            dev.resultant.kotlin.Result<dev.resultant.kotlin.Result<List<Pet>, Level>, String> nested,
            dev.resultant.kotlin.Ok<Long> ok,
            dev.resultant.kotlin.Err<Level> err) {}

    @Serdeable
    record Link(Result<Link, String> next) {}

    @Serdeable
    record Faulty(int size) {
        @Override
        public int size() {
            throw new IllegalStateException("a bug in an accessor");
        }
    }

    /** No framework can map it. */
    static final class Opaque {
        @Override
        public String toString() {
            return "opaque";
        }
    }

    @Serdeable
    record BadLogin(String user, @JsonIgnore String password) {}

    @Serdeable
    record Refused(@JsonProperty("who") List<BadLogin> logins, int attempts) {}

    @Serdeable
    record Renamed(
            @JsonProperty("who") String user,
            @JsonProperty("count") int attempts,
            Level level,
            String absent) {}

    /** Micronaut has no mapping for it. */
    record Unmapped(@JsonIgnore String password, Opaque opaque) {}

    @Serdeable
    record Crashed(String step, IOException cause) {}
}
