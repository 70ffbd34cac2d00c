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
 * A result that is evaluated at the first {@link #get}. {@link Result#lazy} makes one. It has the chain operations of
 * {@link Result}; they check their arguments immediately and do their work in {@code get}.
 *
 * <p>Each step runs at most once, however many threads ask and however many chains branch from it. Once it has run, it
 * drops its references to its function and to the steps before it.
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

    /** The lazy form of {@link Result#then}. {@code f} may return a result or another lazy. */
    public <U extends @Nullable Object> Lazy<U, E> then(
            Function<? super T, ? extends Eventual<? extends U, ? extends E>> f) {
        requireNonNull(f, "f");
        return step(result -> result instanceof Ok
                ? when(f.apply(Chain.peekValue(result)), next -> Chain.after(result, Chain.peekWarnings(result), next))
                : result);
    }

    /** The lazy form of {@link Result#thenPresent}. {@code f} may return a result or another lazy. */
    public <U extends @Nullable Object> Lazy<@Nullable U, E> thenPresent(
            Function<? super @NonNull T, ? extends Eventual<? extends U, ? extends E>> f) {
        requireNonNull(f, "f");
        return then(value -> value == null ? Chain.<U, E>retyped(Result.ok()) : f.apply(value));
    }

    /** The lazy form of {@link Result#recover}. {@code f} may return a result or another lazy. */
    public <F> Lazy<T, F> recover(Function<? super Problems<E>, ? extends Eventual<? extends T, ? extends F>> f) {
        requireNonNull(f, "f");
        return step(result -> result instanceof Err<T, E> err
                ? when(f.apply(err.problems()), next -> Chain.recovered(err, next))
                : result);
    }

    /** The lazy form of {@link Result#map}. */
    public <U extends @Nullable Object> Lazy<U, E> map(Function<? super T, ? extends U> f) {
        requireNonNull(f, "f");
        return step(result -> result.map(f));
    }

    /** The lazy form of {@link Result#mapError}. */
    public <F> Lazy<T, F> mapError(Function<? super E, ? extends F> f) {
        requireNonNull(f, "f");
        return step(result -> result.mapError(f));
    }

    /** The lazy form of {@link Result#mapProblems}. */
    public <F> Lazy<T, F> mapProblems(Function<? super Problem<E>, ? extends Problem<? extends F>> f) {
        requireNonNull(f, "f");
        return step(result -> result.mapProblems(f));
    }

    /** The lazy form of {@link Result#mapWarnings}. */
    public Lazy<T, E> mapWarnings(Function<? super Problem<String>, ? extends Problem<?>> f) {
        requireNonNull(f, "f");
        return step(result -> result.mapWarnings(f));
    }

    /** The lazy form of {@link Result#ensure(Predicate, Object)}. */
    public Lazy<T, E> ensure(Predicate<? super T> test, E error) {
        requireNonNull(test, "test");
        requireNonNull(error, "error");
        return step(result -> result.ensure(test, error));
    }

    /** The lazy form of {@link Result#ensure(Predicate, Problem)}. */
    public Lazy<T, E> ensure(Predicate<? super T> test, Problem<? extends E> problem) {
        requireNonNull(test, "test");
        requireNonNull(problem, "problem");
        return step(result -> result.ensure(test, problem));
    }

    /** The lazy form of {@link Result#ensureWith}. */
    public Lazy<T, E> ensureWith(Predicate<? super T> test, Function<? super T, ? extends E> f) {
        requireNonNull(test, "test");
        requireNonNull(f, "f");
        return step(result -> result.ensureWith(test, f));
    }

    /** The lazy form of {@link Result#validate(List)}. */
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

    /** The lazy form of {@link Result#onOk}. */
    public Lazy<T, E> onOk(Consumer<? super T> f) {
        requireNonNull(f, "f");
        return step(result -> result.onOk(f));
    }

    /** The lazy form of {@link Result#onErr}. */
    public Lazy<T, E> onErr(Consumer<? super Problems<E>> f) {
        requireNonNull(f, "f");
        return step(result -> result.onErr(f));
    }

    /** The lazy form of {@link Result#at}. */
    public Lazy<T, E> at(Object... segments) {
        Object[] checked = PathNode.checked(segments);
        return step(result -> Chain.at(result, checked));
    }

    /** The lazy form of {@link Result#inSource}. */
    public Lazy<T, E> inSource(String name) {
        requireNonNull(name, "name");
        return step(result -> result.inSource(name));
    }

    /** The lazy form of {@link Result#locate(String, String)}. */
    public Lazy<T, E> locate(String name, String text) {
        return step(Locate.inText(name, text, null)::applyTo);
    }

    /** The lazy form of {@link Result#locate(String, String, Format)}. */
    public Lazy<T, E> locate(String name, String text, Format format) {
        return step(Locate.as(name, text, format)::applyTo);
    }

    /** The lazy form of {@link Result#locate(SourceFile)}. */
    public Lazy<T, E> locate(SourceFile file) {
        return step(Locate.inFile(file)::applyTo);
    }

    /** The lazy form of {@link Result#locate(List)}. */
    public Lazy<T, E> locate(List<SourceFile> files) {
        return step(Locate.inFiles(files)::applyTo);
    }

    /** The lazy form of {@link Result#warn(String)}. */
    public Lazy<T, E> warn(String warning) {
        requireNonNull(warning, "warning");
        return step(result -> result.warn(warning));
    }

    /** The lazy form of {@link Result#warn(Problem)}. */
    public Lazy<T, E> warn(Problem<?> warning) {
        requireNonNull(warning, "warning");
        return step(result -> result.warn(warning));
    }

    /** The lazy form of {@link Result#note(String)}. */
    public Lazy<T, E> note(String note) {
        requireNonNull(note, "note");
        return step(result -> result.note(note));
    }

    /** The lazy form of {@link Result#note(Problem)}. */
    public Lazy<T, E> note(Problem<?> note) {
        requireNonNull(note, "note");
        return step(result -> result.note(note));
    }

    /** The lazy form of {@link Result#fail(Object)}. */
    public Lazy<T, E> fail(E error) {
        requireNonNull(error, "error");
        return step(result -> result.fail(error));
    }

    /** The lazy form of {@link Result#fail(Problem)}. */
    public Lazy<T, E> fail(Problem<? extends E> problem) {
        requireNonNull(problem, "problem");
        return step(result -> result.fail(problem));
    }

    /** The lazy form of {@link Result#strict}. */
    public Lazy<T, E> strict(Function<? super String, ? extends E> f) {
        requireNonNull(f, "f");
        return step(result -> result.strict(f));
    }

    /** The lazy form of {@link Result#lenient}. */
    public Lazy<T, E> lenient(T value) {
        return step(result -> result.lenient(value));
    }

    /** The lazy form of {@link Result#requireValue(Object)}. */
    public Lazy<@NonNull T, E> requireValue(E error) {
        requireNonNull(error, "error");
        return step(result -> result.requireValue(error));
    }

    /** The lazy form of {@link Result#requireValue(Problem)}. */
    public Lazy<@NonNull T, E> requireValue(Problem<? extends E> problem) {
        requireNonNull(problem, "problem");
        return step(result -> result.requireValue(problem));
    }

    /** The lazy form of {@link Result#requireValueWith}. */
    public Lazy<@NonNull T, E> requireValueWith(Supplier<? extends E> f) {
        requireNonNull(f, "f");
        return step(result -> result.requireValueWith(f));
    }

    /** The lazy form of {@link Result#orDefault}. */
    public Lazy<@NonNull T, E> orDefault(@NonNull T value) {
        requireNonNull(value, "value");
        return step(result -> result.orDefault(value));
    }

    /** The lazy form of {@link Result#mapPresent}. */
    public <U extends @Nullable Object> Lazy<@Nullable U, E> mapPresent(Function<? super @NonNull T, ? extends U> f) {
        requireNonNull(f, "f");
        return step(result -> result.mapPresent(f));
    }

    /** Shows whether this has been evaluated, without evaluating it. */
    @Override
    public String toString() {
        Object outcome = lastStep.outcome();
        return "Lazy(" + (outcome == null ? "not run yet" : outcome instanceof Throwable ? "threw " + outcome : outcome)
                + ")";
    }

    private <U extends @Nullable Object, F> Lazy<U, F> step(Function<Result<T, E>, Object> step) {
        return new Lazy<>(new LazyStep.Work(lastStep, input -> step.apply(Chain.retyped(input))));
    }

    /** Applies {@code step} to a result immediately. For a lazy, returns the work that will apply it. */
    private static Object when(Eventual<?, ?> next, Function<Result<?, ?>, Object> step) {
        return next instanceof Lazy<?, ?> lazy
                ? new LazyStep.Work(lazy.lastStep, step)
                : step.apply((Result<?, ?>) requireNonNull(next, "f returned null"));
    }
}
