package dev.resultant.internal.codec;

import org.jspecify.annotations.Nullable;

/**
 * An error in its mapped form, held back because what becomes of it depends on what it looks like.
 *
 * @param <X> what the framework throws
 */
public interface Data<X extends Exception> {
    /** The string, if it is one. */
    @Nullable
    String text() throws X;

    /** It as compact JSON. */
    String json() throws X;

    /** It as maps, lists, strings, numbers, booleans and nulls. */
    @Nullable
    Object tree() throws X;

    /** The message that it has when it comes with none. */
    default String display() throws X {
        String text = text();
        return text == null ? json() : text;
    }
}
