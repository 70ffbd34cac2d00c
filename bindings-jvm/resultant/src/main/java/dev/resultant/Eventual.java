package dev.resultant;

import org.jspecify.annotations.Nullable;

/**
 * A {@link Result} or a {@link Lazy}: what a step of a lazy chain may return.
 *
 * @param <T> the type of the value
 * @param <E> the type of the errors
 */
public sealed interface Eventual<T extends @Nullable Object, E> permits Result, Lazy {}
