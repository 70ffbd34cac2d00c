package dev.resultant.internal.codec;

import org.jspecify.annotations.Nullable;

/**
 * A framework's parser, at a value. Each method that reads consumes that one value.
 *
 * @param <D> how it holds an error back
 * @param <X> what it throws
 */
public interface Input<D extends Data<X>, X extends Exception> {
    /** Reads the value of one member. */
    interface Member<X extends Exception> {
        void read(String name) throws X;
    }

    /** Reads one item. */
    interface Item<X extends Exception> {
        void read() throws X;
    }

    /** Reads an object, or throws if this is none. */
    void members(Member<X> each) throws X;

    /** Reads an array, or throws if this is none. */
    void items(Item<X> each) throws X;

    /** Consumes the value only if it is null, and says whether it was. */
    boolean skipNull() throws X;

    void skip() throws X;

    /** Reads a {@code String} or a {@code Number} without coercion, and gives null for anything else. */
    @Nullable
    Object scalar() throws X;

    /** Reads the result's value as its declared type. */
    @Nullable
    Object value() throws X;

    /** As {@link #value}, except that it gives {@code whenFalse} for {@code false}, whatever the declared type. */
    @Nullable
    Object value(Object whenFalse) throws X;

    /** What {@code false} reads as for the value's type. */
    @Nullable
    Object falseValue() throws X;

    /** What null reads as for the value's type, such as an empty {@code Optional}. */
    @Nullable
    Object nullValue() throws X;

    /** Reads an error as its declared type. */
    @Nullable
    Object error() throws X;

    /** The error that {@code data} holds, as its declared type. */
    @Nullable
    Object error(D data) throws X;

    /** Reads anything, to be mapped later or never. */
    D data() throws X;

    /** Makes the data that reading the string {@code text} would give. */
    D data(String text) throws X;

    /** The framework's own mapping error. */
    X mismatch(String why);
}
