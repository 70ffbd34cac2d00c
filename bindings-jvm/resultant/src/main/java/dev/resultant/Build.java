package dev.resultant;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A builder that is being filled from named results. {@link Result#build} starts one.
 *
 * @param <B> the type of the builder, which the setters change in place
 * @param <E> the type of the errors
 */
@CheckReturnValue
public final class Build<B, E> {
    private final B builder;
    private final Collector<E> found = new Collector<>();

    private Build(B builder) {
        this.builder = builder;
    }

    /**
     * A build before its first result, from which Java then infers the type of the errors.
     *
     * @param <B> the type of the builder
     */
    public static final class Start<B> {
        private final B builder;

        Start(B builder) {
            this.builder = builder;
        }

        /** The first {@link Build#with}. */
        public <V extends @Nullable Object, E> Build<B, E> with(
                String name, Result<V, ? extends E> result, BiConsumer<? super B, ? super V> setter) {
            return new Build<B, E>(builder).with(name, result, setter);
        }

        /** The builder, as it was given. */
        public <E> Result<B, E> finish() {
            return Result.ok(builder);
        }
    }

    /** Gives the value of {@code result} to {@code setter}, and records its problems and warnings at {@code name}. */
    public <V extends @Nullable Object> Build<B, E> with(
            String name, Result<V, ? extends E> result, BiConsumer<? super B, ? super V> setter) {
        requireNonNull(setter, "setter");
        found.take(requireNonNull(result, "result").at(requireNonNull(name, "name")));
        if (result instanceof Ok) {
            setter.accept(builder, Chain.peekValue(result));
        }
        return this;
    }

    /** The builder, or all the problems. */
    public Result<B, E> finish() {
        return found.finish(builder);
    }
}
