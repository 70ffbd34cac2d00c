package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.support.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The two operations that turn exceptions into problems. */
final class Catching {
    private Catching() {}

    static <T extends @Nullable Object, X extends Exception> Result<T, X> catching(
            Callable<? extends T> f, List<Class<? extends X>> types) {
        requireNonNull(f, "f");
        try {
            return Result.ok(f.call());
        } catch (Exception thrown) {
            for (Class<? extends X> type : types) {
                if (type.isInstance(thrown) && Throwables.isCatchable(thrown)) {
                    return Result.problem(Problem.<X>of(type.cast(thrown)));
                }
            }
            Throwables.restoreInterrupt(thrown);
            throw Throwables.rethrow(thrown);
        }
    }

    @SafeVarargs
    static <X extends Exception> List<Class<? extends X>> types(Class<? extends X> type, Class<? extends X>... more) {
        List<Class<? extends X>> types = new ArrayList<>(List.of(requireNonNull(type, "type")));
        for (Class<? extends X> another : requireNonNull(more, "moreTypes")) {
            types.add(requireNonNull(another, "type"));
        }
        return types;
    }

    static Callable<@Nullable Void> givingNull(Result.Action f) {
        requireNonNull(f, "f");
        return () -> {
            f.run();
            return null;
        };
    }

    static <R extends AutoCloseable, T extends @Nullable Object, E> Result<T, E> using(
            R resource,
            Result.Body<? super R, ? extends Result<? extends T, ? extends E>> f,
            Function<? super Exception, ? extends E> mapper) {
        requireNonNull(resource, "resource");
        Result<T, E> result;
        try {
            requireNonNull(f, "f");
            requireNonNull(mapper, "mapper");
            result =
                    Result.catching(() -> f.apply(resource)).<E>mapError(mapper).then(returned -> returned);
        } catch (Throwable propagating) {
            closeAfter(resource, propagating);
            throw propagating;
        }
        try {
            resource.close();
            return result;
        } catch (Throwable thrown) {
            if (thrown instanceof Exception failure && Throwables.isCatchable(failure)) {
                return result.fail(Problem.of(failure).<E>mapError(mapper));
            }
            result.onErr(problems -> thrown.addSuppressed(new ProblemException(problems)));
            Throwables.restoreInterrupt(thrown);
            throw Throwables.rethrow(thrown);
        }
    }

    private static void closeAfter(AutoCloseable resource, Throwable propagating) {
        try {
            resource.close();
        } catch (Throwable thrown) {
            Throwables.restoreInterrupt(thrown);
            if (thrown != propagating) {
                propagating.addSuppressed(thrown);
            }
        }
    }
}
