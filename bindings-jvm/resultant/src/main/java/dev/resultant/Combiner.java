package dev.resultant;

import org.jspecify.annotations.Nullable;

/** The functions of three to ten values that {@code Result.combine} takes. Write them as lambdas. */
public final class Combiner {
    private Combiner() {}

    // spotless:off The formatter would give each parameter a line of its own.

    /** A function of three values. */
    @FunctionalInterface
    public interface Of3<V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            R extends @Nullable Object> {
        /** Makes one value of them. */
        R apply(V1 v1, V2 v2, V3 v3);
    }

    /** A function of four values. */
    @FunctionalInterface
    public interface Of4<V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, R extends @Nullable Object> {
        /** Makes one value of them. */
        R apply(V1 v1, V2 v2, V3 v3, V4 v4);
    }

    /** A function of five values. */
    @FunctionalInterface
    public interface Of5<V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, R extends @Nullable Object> {
        /** Makes one value of them. */
        R apply(V1 v1, V2 v2, V3 v3, V4 v4, V5 v5);
    }

    /** A function of six values. */
    @FunctionalInterface
    public interface Of6<V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, V6 extends @Nullable Object,
            R extends @Nullable Object> {
        /** Makes one value of them. */
        R apply(V1 v1, V2 v2, V3 v3, V4 v4, V5 v5, V6 v6);
    }

    /** A function of seven values. */
    @FunctionalInterface
    public interface Of7<V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, V6 extends @Nullable Object,
            V7 extends @Nullable Object, R extends @Nullable Object> {
        /** Makes one value of them. */
        R apply(V1 v1, V2 v2, V3 v3, V4 v4, V5 v5, V6 v6, V7 v7);
    }

    /** A function of eight values. */
    @FunctionalInterface
    public interface Of8<V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, V6 extends @Nullable Object,
            V7 extends @Nullable Object, V8 extends @Nullable Object, R extends @Nullable Object> {
        /** Makes one value of them. */
        R apply(V1 v1, V2 v2, V3 v3, V4 v4, V5 v5, V6 v6, V7 v7, V8 v8);
    }

    /** A function of nine values. */
    @FunctionalInterface
    public interface Of9<V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, V6 extends @Nullable Object,
            V7 extends @Nullable Object, V8 extends @Nullable Object, V9 extends @Nullable Object,
            R extends @Nullable Object> {
        /** Makes one value of them. */
        R apply(V1 v1, V2 v2, V3 v3, V4 v4, V5 v5, V6 v6, V7 v7, V8 v8, V9 v9);
    }

    /** A function of ten values. */
    @FunctionalInterface
    public interface Of10<V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, V6 extends @Nullable Object,
            V7 extends @Nullable Object, V8 extends @Nullable Object, V9 extends @Nullable Object,
            V10 extends @Nullable Object, R extends @Nullable Object> {
        /** Makes one value of them. */
        R apply(V1 v1, V2 v2, V3 v3, V4 v4, V5 v5, V6 v6, V7 v7, V8 v8, V9 v9, V10 v10);
    }

    // spotless:on
}
