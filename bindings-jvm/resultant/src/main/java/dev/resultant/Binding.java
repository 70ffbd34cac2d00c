package dev.resultant;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.resultant.internal.support.Throwables;
import java.io.Serial;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The collector that a {@link Result#binding} block gets. Adding to it after its block has ended throws {@link
 * IllegalStateException}.
 *
 * @param <E> the type of the errors
 */
public final class Binding<E> extends Collector<E> {
    private Binding() {}

    /** Thrown to leave a block. It is an {@link Error}, so that {@code catch (Exception e)} does not catch it. */
    private static final class Exit extends Error {
        @Serial
        private static final long serialVersionUID = 1;

        final transient Binding<?> owner;

        Exit(Binding<?> owner) {
            super("bind is leaving its binding block", null, true, false);
            this.owner = owner;
        }
    }

    /** As {@link #take}, but leaves the block if {@code result} is a failure. */
    @CanIgnoreReturnValue
    public <T extends @Nullable Object> T bind(Result<T, ? extends E> result) {
        take(result);
        if (result instanceof Err) {
            throw new Exit(this);
        }
        return Chain.peekValue(result);
    }

    static <T extends @Nullable Object, E> Result<T, E> run(Function<? super Binding<E>, ? extends T> block) {
        Binding<E> binding = new Binding<>();
        T value;
        try {
            value = block.apply(binding);
        } catch (Exit exit) {
            if (exit.owner != binding) {
                throw exit;
            }
            return binding.leftBy(exit);
        } finally {
            binding.end();
        }
        return binding.finish(value);
    }

    /**
     * Returns the failure that ended the block. If a resource failed to close meanwhile, Java has attached that
     * exception to the exit, and it is thrown instead, as it would be after a {@code return}.
     */
    private <T extends @Nullable Object> Result<T, E> leftBy(Exit exit) {
        Result<T, E> failure = Chain.retyped(finish(false));
        Throwable first = null;
        for (Throwable thrown : exit.getSuppressed()) {
            if (first == null && !(thrown instanceof Exit)) {
                first = thrown;
            } else if (first != null && thrown != first) {
                first.addSuppressed(thrown);
            }
        }
        if (first != null) {
            first.addSuppressed(new ProblemException(failure.problems()));
            throw Throwables.rethrow(first);
        }
        return failure;
    }
}
