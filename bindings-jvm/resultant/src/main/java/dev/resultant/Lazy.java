package dev.resultant;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.internal.lazy.LazyStep;
import dev.resultant.internal.model.PathNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * A result that is worked out at the first {@link #get}. {@link Result#lazy} makes one. It has the chain operations of
 * {@link Result}; they check their arguments at once and leave all else for later.
 *
 * <p>Each step runs at most once, however many threads ask and however many chains branch from it. Once it has run, it
 * lets go of its function and of the steps before it.
 *
 * @param <T> the type of the value
 * @param <E> the type of the errors
 */
@CheckReturnValue
public final class Lazy<T extends @Nullable Object, E> implements Eventual<T, E> {
    private final LazyStep lastStep;

    private Lazy(LazyStep.Work work) {
        lastStep = new LazyStep(work);
    }

    static <T extends @Nullable Object, E> Lazy<T, E> of(Supplier<? extends Result<? extends T, ? extends E>> f) {
        requireNonNull(f, "f");
        return new Lazy<>(new LazyStep.Work(null, nothing -> requireNonNull(f.get(), "f returned null")));
    }

    /**
     * The result. Runs what has not run yet, or waits for the thread that is running it; an interrupt does not end the
     * wait, and stays set. If a step threw, every call throws that same exception.
     *
     * @throws IllegalStateException if the work asks for its own result, on this thread or through others
     */
    public Result<T, E> get() {
        return Chain.retyped(lastStep.evaluate());
    }

    /** {@link Result#then}, later. {@code f} may return a result or another lazy. */
    public <U extends @Nullable Object> Lazy<U, E> then(
            Function<? super T, ? extends Eventual<? extends U, ? extends E>> f) {
        requireNonNull(f, "f");
        return step(result -> result instanceof Ok
                ? when(f.apply(Chain.peekValue(result)), next -> Chain.after(result, Chain.peekWarnings(result), next))
                : result);
    }

    /** {@link Result#thenPresent}, later. {@code f} may return a result or another lazy. */
    public <U extends @Nullable Object> Lazy<@Nullable U, E> thenPresent(
            Function<? super @NonNull T, ? extends Eventual<? extends U, ? extends E>> f) {
        requireNonNull(f, "f");
        return then(value -> value == null ? Chain.<U, E>retyped(Result.ok()) : f.apply(value));
    }

    /** {@link Result#recover}, later. {@code f} may return a result or another lazy. */
    public <F> Lazy<T, F> recover(Function<? super Problems<E>, ? extends Eventual<? extends T, ? extends F>> f) {
        requireNonNull(f, "f");
        return step(result -> result instanceof Err<T, E> err
                ? when(f.apply(err.problems()), next -> Chain.recovered(err, next))
                : result);
    }

    /** {@link Result#map}, later. */
    public <U extends @Nullable Object> Lazy<U, E> map(Function<? super T, ? extends U> f) {
        requireNonNull(f, "f");
        return step(result -> result.map(f));
    }

    /** {@link Result#mapError}, later. */
    public <F> Lazy<T, F> mapError(Function<? super E, ? extends F> f) {
        requireNonNull(f, "f");
        return step(result -> result.mapError(f));
    }

    /** {@link Result#mapProblems}, later. */
    public <F> Lazy<T, F> mapProblems(Function<? super Problem<E>, ? extends Problem<? extends F>> f) {
        requireNonNull(f, "f");
        return step(result -> result.mapProblems(f));
    }

    /** {@link Result#mapWarnings}, later. */
    public Lazy<T, E> mapWarnings(Function<? super Problem<String>, ? extends Problem<?>> f) {
        requireNonNull(f, "f");
        return step(result -> result.mapWarnings(f));
    }

    /** {@link Result#ensure(Predicate, Object)}, later. */
    public Lazy<T, E> ensure(Predicate<? super T> test, E error) {
        requireNonNull(test, "test");
        requireNonNull(error, "error");
        return step(result -> result.ensure(test, error));
    }

    /** {@link Result#ensure(Predicate, Problem)}, later. */
    public Lazy<T, E> ensure(Predicate<? super T> test, Problem<? extends E> problem) {
        requireNonNull(test, "test");
        requireNonNull(problem, "problem");
        return step(result -> result.ensure(test, problem));
    }

    /** {@link Result#ensureWith}, later. */
    public Lazy<T, E> ensureWith(Predicate<? super T> test, Function<? super T, ? extends E> f) {
        requireNonNull(test, "test");
        requireNonNull(f, "f");
        return step(result -> result.ensureWith(test, f));
    }

    /** {@link Result#validate(List)}, later. */
    public Lazy<T, E> validate(List<? extends Function<? super T, ? extends Result<?, ? extends E>>> checks) {
        List<Function<? super T, ? extends Result<?, ? extends E>>> copy =
                new ArrayList<>(requireNonNull(checks, "checks"));
        copy.forEach(check -> requireNonNull(check, "check"));
        return step(result -> result.validate(copy));
    }

    /** {@link #validate(List)} with one check. */
    public Lazy<T, E> validate(Function<? super T, ? extends Result<?, ? extends E>> check) {
        return validate(Chain.<T, E>checks(check));
    }

    /** {@link #validate(List)} with two checks. */
    public Lazy<T, E> validate(
            Function<? super T, ? extends Result<?, ? extends E>> first,
            Function<? super T, ? extends Result<?, ? extends E>> second) {
        return validate(Chain.<T, E>checks(first, second));
    }

    /** {@link #validate(List)} with three checks. */
    public Lazy<T, E> validate(
            Function<? super T, ? extends Result<?, ? extends E>> first,
            Function<? super T, ? extends Result<?, ? extends E>> second,
            Function<? super T, ? extends Result<?, ? extends E>> third) {
        return validate(Chain.<T, E>checks(first, second, third));
    }

    /** {@link #validate(List)} with four checks. */
    public Lazy<T, E> validate(
            Function<? super T, ? extends Result<?, ? extends E>> first,
            Function<? super T, ? extends Result<?, ? extends E>> second,
            Function<? super T, ? extends Result<?, ? extends E>> third,
            Function<? super T, ? extends Result<?, ? extends E>> fourth) {
        return validate(Chain.<T, E>checks(first, second, third, fourth));
    }

    /** {@link #validate(List)} with five checks. */
    public Lazy<T, E> validate(
            Function<? super T, ? extends Result<?, ? extends E>> first,
            Function<? super T, ? extends Result<?, ? extends E>> second,
            Function<? super T, ? extends Result<?, ? extends E>> third,
            Function<? super T, ? extends Result<?, ? extends E>> fourth,
            Function<? super T, ? extends Result<?, ? extends E>> fifth) {
        return validate(Chain.<T, E>checks(first, second, third, fourth, fifth));
    }

    /** {@link Result#onOk}, later. */
    public Lazy<T, E> onOk(Consumer<? super T> f) {
        requireNonNull(f, "f");
        return step(result -> result.onOk(f));
    }

    /** {@link Result#onErr}, later. */
    public Lazy<T, E> onErr(Consumer<? super Problems<E>> f) {
        requireNonNull(f, "f");
        return step(result -> result.onErr(f));
    }

    /** {@link Result#at}, later. */
    public Lazy<T, E> at(Object... segments) {
        Object[] checked = PathNode.checked(segments);
        return step(result -> Chain.at(result, checked));
    }

    /** {@link Result#inSource}, later. */
    public Lazy<T, E> inSource(String name) {
        requireNonNull(name, "name");
        return step(result -> result.inSource(name));
    }

    /** {@link Result#locate(String, String)}, later. */
    public Lazy<T, E> locate(String name, String text) {
        return step(new Locate(name, text, null)::applyTo);
    }

    /** {@link Result#locate(String, String, Format)}, later. */
    public Lazy<T, E> locate(String name, String text, Format format) {
        return step(Locate.as(name, text, format)::applyTo);
    }

    /** {@link Result#warn(String)}, later. */
    public Lazy<T, E> warn(String warning) {
        requireNonNull(warning, "warning");
        return step(result -> result.warn(warning));
    }

    /** {@link Result#warn(Problem)}, later. */
    public Lazy<T, E> warn(Problem<?> warning) {
        requireNonNull(warning, "warning");
        return step(result -> result.warn(warning));
    }

    /** {@link Result#note(String)}, later. */
    public Lazy<T, E> note(String note) {
        requireNonNull(note, "note");
        return step(result -> result.note(note));
    }

    /** {@link Result#note(Problem)}, later. */
    public Lazy<T, E> note(Problem<?> note) {
        requireNonNull(note, "note");
        return step(result -> result.note(note));
    }

    /** {@link Result#fail(Object)}, later. */
    public Lazy<T, E> fail(E error) {
        requireNonNull(error, "error");
        return step(result -> result.fail(error));
    }

    /** {@link Result#fail(Problem)}, later. */
    public Lazy<T, E> fail(Problem<? extends E> problem) {
        requireNonNull(problem, "problem");
        return step(result -> result.fail(problem));
    }

    /** {@link Result#strict}, later. */
    public Lazy<T, E> strict(Function<? super String, ? extends E> f) {
        requireNonNull(f, "f");
        return step(result -> result.strict(f));
    }

    /** {@link Result#lenient}, later. */
    public Lazy<T, E> lenient(T value) {
        return step(result -> result.lenient(value));
    }

    /** {@link Result#requireValue(Object)}, later. */
    public Lazy<@NonNull T, E> requireValue(E error) {
        requireNonNull(error, "error");
        return step(result -> result.requireValue(error));
    }

    /** {@link Result#requireValue(Problem)}, later. */
    public Lazy<@NonNull T, E> requireValue(Problem<? extends E> problem) {
        requireNonNull(problem, "problem");
        return step(result -> result.requireValue(problem));
    }

    /** {@link Result#requireValueWith}, later. */
    public Lazy<@NonNull T, E> requireValueWith(Supplier<? extends E> f) {
        requireNonNull(f, "f");
        return step(result -> result.requireValueWith(f));
    }

    /** {@link Result#orDefault}, later. */
    public Lazy<@NonNull T, E> orDefault(@NonNull T value) {
        requireNonNull(value, "value");
        return step(result -> result.orDefault(value));
    }

    /** {@link Result#mapPresent}, later. */
    public <U extends @Nullable Object> Lazy<@Nullable U, E> mapPresent(Function<? super @NonNull T, ? extends U> f) {
        requireNonNull(f, "f");
        return step(result -> result.mapPresent(f));
    }

    /** Says whether the work has run, and runs nothing. */
    @Override
    public String toString() {
        Object outcome = lastStep.outcome();
        return "Lazy(" + (outcome == null ? "not run yet" : outcome instanceof Throwable ? "threw " + outcome : outcome)
                + ")";
    }

    private <U extends @Nullable Object, F> Lazy<U, F> step(Function<Result<T, E>, Object> step) {
        return new Lazy<>(new LazyStep.Work(lastStep, input -> step.apply(Chain.retyped(input))));
    }

    /** {@code step} on the result of {@code next}: now if it is at hand, or else as more work. */
    private static Object when(Eventual<?, ?> next, Function<Result<?, ?>, Object> step) {
        return next instanceof Lazy<?, ?> lazy
                ? new LazyStep.Work(lazy.lastStep, step)
                : step.apply((Result<?, ?>) requireNonNull(next, "f returned null"));
    }
}
