package dev.resultant;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A read-only list of problems, in the order in which they were found: a failure's problems, or a result's warnings.
 *
 * @param <E> the type of the errors
 */
@CheckReturnValue
@SuppressWarnings("serial") // No field is written: Serialized.ProblemsV1 replaces it.
public final class Problems<E> extends AbstractList<Problem<E>> implements RandomAccess, Serializable {
    /** Only a stream that holds {@code Problems.class} has this id, and it never changes. */
    @Serial
    private static final long serialVersionUID = -6611626619075736630L;

    private static final Problems<?> NONE = new Problems<>(0, null, null);

    private final int size;

    /** The first problem, or just its error if it has nothing else: the usual failure is then two objects, not three. */
    private final @Nullable Object first;

    private final @Nullable Rope rope;

    /** Two or more problems. Joining two lists copies nothing; the first read lays them out in an array. */
    private static final class Rope {
        /** A {@link Join}, until the array replaces it. */
        volatile Object parts;

        Rope(Object parts) {
            this.parts = parts;
        }
    }

    private static final class Join {
        final Problems<?> left;
        final Problems<?> right;

        Join(Problems<?> left, Problems<?> right) {
            this.left = left;
            this.right = right;
        }
    }

    private Problems(int size, @Nullable Object first, @Nullable Rope rope) {
        this.size = size;
        this.first = first;
        this.rope = rope;
    }

    /** No problems. */
    @SuppressWarnings("unchecked")
    public static <E> Problems<E> of() {
        return (Problems<E>) NONE;
    }

    /** The list of {@code items}. If some of them are errors, all become errors. */
    @SuppressWarnings("unchecked")
    public static <E> Problems<E> copyOf(Iterable<? extends Problem<? extends E>> items) {
        if (requireNonNull(items, "items") instanceof Problems<?> problems) {
            return (Problems<E>) problems;
        }
        List<Problem<E>> copy = new ArrayList<>();
        for (Problem<? extends E> item : items) {
            copy.add((Problem<E>) requireNonNull(item, "item"));
        }
        if (copy.stream().anyMatch(item -> item.severity() == Severity.ERROR)) {
            copy.replaceAll(Problem::asError);
        }
        return ofSameKind(copy);
    }

    static <E> Problems<E> single(Problem<E> problem) {
        return new Problems<>(1, problem, null);
    }

    /** The list of {@link Problem#of} {@code error}. */
    static <E> Problems<E> ofError(E error) {
        return error instanceof Throwable || error instanceof Problem
                ? single(Problem.of(error))
                : new Problems<>(1, error, null);
    }

    /** The list of problems that are known to be all errors, or all warnings and notes. */
    static <E> Problems<E> ofSameKind(List<Problem<E>> items) {
        return switch (items.size()) {
            case 0 -> of();
            case 1 -> single(items.get(0));
            default -> new Problems<>(items.size(), items.get(0), new Rope(items.toArray()));
        };
    }

    /** The errors alone, in order. */
    public List<E> errors() {
        return stream().map(Problem::error).toList();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // There is one empty list, and the JIT can answer this without a load.
    public boolean isEmpty() {
        return this == NONE;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    @SuppressWarnings("unchecked")
    public Problem<E> get(int index) {
        Objects.checkIndex(index, size);
        if (index > 0) {
            return (Problem<E>) items()[index];
        }
        return first instanceof Problem ? (Problem<E>) first : Problem.of((E) requireNonNull(first));
    }

    Problems<E> plus(Problems<E> more) {
        if (size == 0 || more.size == 0) {
            return size == 0 ? more : this;
        }
        return new Problems<>(Math.addExact(size, more.size), first, new Rope(new Join(this, more)));
    }

    <F> Problems<F> mapEach(Function<Problem<E>, Problem<F>> f) {
        if (size < 2) {
            return size == 0 ? of() : single(f.apply(get(0)));
        }
        List<Problem<F>> changed = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            changed.add(f.apply(get(i)));
        }
        return ofSameKind(changed);
    }

    /** Either all of a list's problems are errors or none is, so the first tells for the rest. */
    private boolean areWarningsOrNotes() {
        return first instanceof Problem<?> problem && problem.severity() != Severity.ERROR;
    }

    Problems<E> asErrors() {
        return areWarningsOrNotes() ? mapEach(Problem::asError) : this;
    }

    @SuppressWarnings("unchecked") // The error of a warning or note is always its text.
    Problems<String> asWarnings() {
        return isEmpty() || areWarningsOrNotes()
                ? (Problems<String>) this
                : mapEach(problem -> problem.asText(Severity.WARNING));
    }

    private Object[] items() {
        Rope whole = requireNonNull(rope);
        if (whole.parts instanceof Object[] items) {
            return items;
        }
        Object[] items = new Object[size];
        // From the back, so that the pending lists stay few for the usual shape, a left fold.
        int end = size;
        Deque<Problems<?>> pending = new ArrayDeque<>();
        for (Problems<?> next = this; next != null; next = pending.pollLast()) {
            Object parts = next.rope == null ? next.get(0) : next.rope.parts;
            if (parts instanceof Join join) {
                pending.addLast(join.left);
                pending.addLast(join.right);
            } else if (parts instanceof Object[] run) {
                end -= run.length;
                System.arraycopy(run, 0, items, end, run.length);
            } else {
                items[--end] = parts;
            }
        }
        whole.parts = items;
        return items;
    }

    @Serial
    private Object writeReplace() {
        return new Serialized.ProblemsV1(new ArrayList<>(this));
    }

    @Serial
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("Problems are read through their serial form");
    }
}
