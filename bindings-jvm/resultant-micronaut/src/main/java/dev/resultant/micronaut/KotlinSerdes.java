package dev.resultant.micronaut;

import dev.resultant.internal.codec.Shape;
import dev.resultant.kotlin.Err;
import dev.resultant.kotlin.Ok;
import dev.resultant.kotlin.Result;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Requires;
import io.micronaut.serde.Serde;
import jakarta.inject.Singleton;

/** As {@link JavaSerdes}, when the Kotlin module is on the class path. */
@Factory
@Requires(classes = {Serde.class, Result.class})
final class KotlinSerdes {
    @Singleton
    <T, E> Serde<Result<T, E>> result(Settings settings) {
        return new ResultSerde<>(Shape.KOTLIN_RESULT, settings);
    }

    @Singleton
    <T> Serde<Ok<T>> ok(Settings settings) {
        return new ResultSerde<>(Shape.KOTLIN_OK, settings);
    }

    @Singleton
    <E> Serde<Err<E>> err(Settings settings) {
        return new ResultSerde<>(Shape.KOTLIN_ERR, settings);
    }
}
