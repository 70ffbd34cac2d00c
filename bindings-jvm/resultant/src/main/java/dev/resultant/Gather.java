package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.model.PathNode;
import dev.resultant.internal.monitor.MonitorSwitch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Implements the operations that gather many results into one. */
final class Gather {
    private Gather() {}

    /** Calls {@code value} only if every result is a success. {@code f} is the user's function, to be checked for null. */
    @SafeVarargs
    static <R extends @Nullable Object, E> Result<R, E> combine(
            Object f, Supplier<R> value, Result<?, ? extends E>... results) {
        requireNonNull(f, "f");
        Gathering<E> found = new Gathering<>();
        for (int i = 0; i < results.length; i++) {
            if (results[i] == null) {
                throw new NullPointerException("r" + (i + 1));
            }
            found.take(results[i]);
        }
        return found.isOk() ? found.finish(value.get()) : found.failure();
    }

    static <T extends @Nullable Object, E> Result<List<T>, E> collect(
            Iterable<? extends Result<? extends T, ? extends E>> results) {
        Gathering<E> found = new Gathering<>();
        return found.finish(goodValues(results, found));
    }

    static <T extends @Nullable Object, E> Partition<T, E> partition(
            Iterable<? extends Result<? extends T, ? extends E>> results) {
        Gathering<E> found = new Gathering<>();
        List<T> values = goodValues(results, found);
        Result<List<T>, E> all = found.finish(values);
        return new Partition<>(values, all.problems(), all.warnings());
    }

    private static <T extends @Nullable Object, E> List<T> goodValues(
            Iterable<? extends Result<? extends T, ? extends E>> results, Gathering<E> found) {
        List<T> values = listFor(requireNonNull(results, "results"));
        for (Result<? extends T, ? extends E> result : results) {
            found.take(requireNonNull(result, "results holds null"));
            if (result instanceof Ok) {
                values.add(Chain.peekValue(result));
            }
        }
        return Collections.unmodifiableList(values);
    }

    static <I extends @Nullable Object, T extends @Nullable Object, E> Result<List<T>, E> traverse(
            Iterable<? extends I> items,
            Function<? super I, ? extends Result<? extends T, ? extends E>> f,
            boolean untilProblem) {
        requireNonNull(f, "f");
        Gathering<E> found = new Gathering<>();
        List<T> values = listFor(requireNonNull(items, "items"));
        boolean failed = false;
        long index = 0;
        for (I item : items) {
            Result<? extends T, ? extends E> result = requireNonNull(f.apply(item), "f returned null");
            if (MonitorSwitch.isOn() || !Chain.isClean(result)) {
                found.takeAt(result, PathNode.index(index));
            }
            failed |= result instanceof Err;
            if (!failed) {
                values.add(Chain.peekValue(result));
            } else if (untilProblem) {
                break;
            }
            index++;
        }
        return found.finish(Collections.unmodifiableList(values));
    }

    static <K extends @Nullable Object, I extends @Nullable Object, T extends @Nullable Object, E>
            Result<Map<K, T>, E> traverse(
                    Map<K, ? extends I> items,
                    Function<? super I, ? extends Result<? extends T, ? extends E>> f,
                    boolean untilProblem) {
        requireNonNull(f, "f");
        Gathering<E> found = new Gathering<>();
        Map<K, T> values = new LinkedHashMap<>();
        for (Map.Entry<K, ? extends I> item : requireNonNull(items, "items").entrySet()) {
            Result<? extends T, ? extends E> result = requireNonNull(f.apply(item.getValue()), "f returned null");
            if (MonitorSwitch.isOn() || !Chain.isClean(result)) {
                found.takeAt(result, PathNode.ofKey(item.getKey()));
            }
            if (found.isOk()) {
                values.put(item.getKey(), Chain.peekValue(result));
            } else if (untilProblem) {
                break;
            }
        }
        return found.finish(Collections.unmodifiableMap(values));
    }

    private static <T extends @Nullable Object> List<T> listFor(Iterable<?> items) {
        return items instanceof Collection<?> sized ? new ArrayList<>(sized.size()) : new ArrayList<>();
    }
}
