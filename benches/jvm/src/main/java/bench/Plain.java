package bench;

import java.util.function.Function;

/** The result type that a Java programmer would write by hand. */
sealed interface Plain<T, E> {
    record Ok<T, E>(T value) implements Plain<T, E> {}

    record Err<T, E>(E error) implements Plain<T, E> {}

    static <T, E> Plain<T, E> ok(T value) {
        return new Ok<>(value);
    }

    @SuppressWarnings("unchecked")
    default <U> Plain<U, E> map(Function<T, U> f) {
        return this instanceof Ok<T, E> ok ? ok(f.apply(ok.value)) : (Plain<U, E>) this;
    }

    @SuppressWarnings("unchecked")
    default <U> Plain<U, E> then(Function<T, Plain<U, E>> f) {
        return this instanceof Ok<T, E> ok ? f.apply(ok.value) : (Plain<U, E>) this;
    }

    default T unwrapOr(T fallback) {
        return this instanceof Ok<T, E> ok ? ok.value : fallback;
    }
}
