package dev.resultant.internal.codec;

import org.jspecify.annotations.Nullable;

/**
 * A framework's generator.
 *
 * @param <D> how it holds an error back
 * @param <X> what it throws
 */
public interface Output<D extends Data<X>, X extends Exception> {
    void beginObject() throws X;

    void endObject() throws X;

    void beginArray() throws X;

    void endArray() throws X;

    void key(String name) throws X;

    void text(String text) throws X;

    void number(long number) throws X;

    /** Writes the result's value as its declared type. */
    void value(@Nullable Object value) throws X;

    /** Maps an error as its declared type. Gives null if it maps to null, or if the framework has no mapping for it. */
    @Nullable
    D map(Object error) throws X;

    void data(D data) throws X;
}
