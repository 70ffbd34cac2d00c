package dev.resultant.micronaut;

import dev.resultant.Err;
import dev.resultant.Ok;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.internal.codec.Shape;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Requires;
import io.micronaut.serde.Serde;
import jakarta.inject.Singleton;

/** Micronaut looks a serde up by its type argument, so each type needs a bean. */
@Factory
@Requires(classes = Serde.class)
final class JavaSerdes {
    @Singleton
    <T, E> Serde<Result<T, E>> result(Settings settings) {
        return new ResultSerde<>(Shape.RESULT, settings);
    }

    @Singleton
    <T, E> Serde<Ok<T, E>> ok(Settings settings) {
        return new ResultSerde<>(Shape.OK, settings);
    }

    @Singleton
    <T, E> Serde<Err<T, E>> err(Settings settings) {
        return new ResultSerde<>(Shape.ERR, settings);
    }

    @Singleton
    <E> Serde<Problem<E>> problem(Settings settings) {
        return new ResultSerde<>(Shape.PROBLEM, settings);
    }

    @Singleton
    <E> Serde<Problems<E>> problems(Settings settings) {
        return new ResultSerde<>(Shape.PROBLEMS, settings);
    }
}
