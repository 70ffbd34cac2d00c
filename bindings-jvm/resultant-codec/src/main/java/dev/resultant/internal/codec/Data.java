package dev.resultant.internal.codec;

import org.jspecify.annotations.Nullable;

/** An error that the framework has mapped. It is buffered, because how it is written depends on its content. */
public interface Data<X extends Exception> {
    /** Returns the error if it is a string, and otherwise null. */
    @Nullable
    String text() throws X;

    /** Returns the error as compact JSON. */
    String json() throws X;

    /** Returns the error as maps, lists, strings, numbers, booleans and nulls. */
    @Nullable
    Object tree() throws X;

    /** The message to use if the problem came without one. */
    default String display() throws X {
        String text = text();
        return text == null ? json() : text;
    }
}
