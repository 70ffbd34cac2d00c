package dev.resultant;

import static dev.resultant.Chain.peekValue;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.internal.model.PathNode;
import dev.resultant.internal.monitor.Parts;
import dev.resultant.internal.monitor.Tracking;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * A value ({@link Ok}), or every problem found ({@link Err}), and on both any number of warnings.
 *
 * <p>Results are immutable and safe to share between threads. Warnings pass through every operation, and problems stay
 * in one flat list, in input order. An exception in a callback is a bug and propagates unchanged: only {@code catching}
 * and {@code using} turn exceptions into problems. A result is serializable if its value and errors are.
 *
 * <p>The formats ({@code report}, {@code toJson}, {@code fromJson}, {@code toProblemDetails}) and {@code locate} load
 * the native library on first use, and throw {@link UnsatisfiedLinkError} if that fails. Nothing else needs it.
 *
 * @param <T> the type of the value
 * @param <E> the type of the errors
 */
@CheckReturnValue
public sealed interface Result<T extends @Nullable Object, E> extends Eventual<T, E>, Serializable permits Ok, Err {
    /** Identifies this class in a Java stream that holds {@code Result.class}. It never changes. */
    long serialVersionUID = 7205330238875584619L;

    // Make

    /** A success. Null is a value like any other. */
    static <T extends @Nullable Object, E> Result<T, E> ok(T value) {
        return new Ok<>(value, Problems.of());
    }

    /** A success with no value. Its value is null. */
    @SuppressWarnings("NullAway") // Null is the one Void.
    static <E> Result<@Nullable Void, E> ok() {
        return ok(null);
    }

    /** A failure with one problem, {@link Problem#of} {@code error}. */
    static <T extends @Nullable Object, E> Result<T, E> problem(E error) {
        return Chain.failure(Problems.ofError(requireNonNull(error, "error")));
    }

    /** A failure with one problem. */
    static <T extends @Nullable Object, E> Result<T, E> problem(Problem<? extends E> problem) {
        return Chain.failure(Problems.single(Problem.<E>asError(requireNonNull(problem, "problem"))));
    }

    /**
     * A failure with these problems.
     *
     * @throws IllegalArgumentException if there are none
     */
    static <T extends @Nullable Object, E> Result<T, E> fromProblems(Iterable<? extends Problem<? extends E>> items) {
        return Chain.failure(Problems.<E>copyOf(items));
    }

    /** The same result, with a wider type of value or error. */
    @SuppressWarnings("unchecked") // A result only gives out what it holds.
    static <T extends @Nullable Object, E> Result<T, E> widen(Result<? extends T, ? extends E> result) {
        return (Result<T, E>) requireNonNull(result, "result");
    }

    /**
     * Runs {@code f}; an exception becomes a problem.
     *
     * <p>An {@link Error}, a {@link java.util.concurrent.CancellationException} and an interrupt propagate unchanged.
     * After an interrupt the thread's flag is set again.
     */
    static <T extends @Nullable Object> Result<T, Exception> catching(Callable<? extends T> f) {
        return Catching.catching(f, List.of(Exception.class));
    }

    /** As {@link #catching(Callable)}, for exceptions of these types. Any other propagates, checked or not. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    static <T extends @Nullable Object, X extends Exception> Result<T, X> catching(
            Callable<? extends T> f, Class<? extends X> type, Class<? extends X>... moreTypes) {
        return Catching.catching(f, Catching.<X>types(type, moreTypes));
    }

    /**
     * As {@link #catching(Callable)}, with the error that {@code mapper} makes of the exception. If that is a {@link
     * Problem}, it also gives its message, code, help and place.
     */
    static <T extends @Nullable Object, E> Result<T, E> catching(
            Callable<? extends T> f, Function<? super Exception, ? extends E> mapper) {
        requireNonNull(mapper, "mapper");
        return Result.<T>catching(f).mapError(mapper);
    }

    /** As {@link #catching(Callable)}, for work with no value. */
    static Result<@Nullable Void, Exception> catching(Action f) {
        return Catching.catching(Catching.givingNull(f), List.of(Exception.class));
    }

    /** As {@link #catching(Callable, Class, Class[])}, for work with no value. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    static <X extends Exception> Result<@Nullable Void, X> catching(
            Action f, Class<? extends X> type, Class<? extends X>... moreTypes) {
        return Catching.catching(Catching.givingNull(f), Catching.<X>types(type, moreTypes));
    }

    /** As {@link #catching(Callable, Function)}, for work with no value. */
    static <E> Result<@Nullable Void, E> catching(Action f, Function<? super Exception, ? extends E> mapper) {
        return Result.<@Nullable Void, E>catching(Catching.givingNull(f), mapper);
    }

    /** Work that returns no value. */
    @FunctionalInterface
    interface Action {
        /** Does the work, which may throw anything. */
        void run() throws Exception;
    }

    /**
     * Runs {@code f} and always closes {@code resource}. The body's problems or exception come first, then the close's
     * exception. What {@link #catching(Callable)} lets through propagates here too, after the close.
     */
    static <R extends AutoCloseable, T extends @Nullable Object> Result<T, Exception> using(
            R resource, Body<? super R, ? extends Result<? extends T, ? extends Exception>> f) {
        return Catching.<R, T, Exception>using(resource, f, thrown -> thrown);
    }

    /** As {@link #using(AutoCloseable, Body)}, with the errors that {@code mapper} makes of the exceptions. */
    static <R extends AutoCloseable, T extends @Nullable Object, E> Result<T, E> using(
            R resource,
            Body<? super R, ? extends Result<? extends T, ? extends E>> f,
            Function<? super Exception, ? extends E> mapper) {
        return Catching.<R, T, E>using(resource, f, mapper);
    }

    /**
     * The work that {@code using} does with a resource.
     *
     * @param <R> the type of the resource
     * @param <V> the type of the result
     */
    @FunctionalInterface
    interface Body<R, V> {
        /** Does the work, which may throw anything. */
        V apply(R resource) throws Exception;
    }

    /** A result that is evaluated at the first {@link Lazy#get}. It calls {@code f} at most once. */
    static <T extends @Nullable Object, E> Lazy<T, E> lazy(Supplier<? extends Result<? extends T, ? extends E>> f) {
        return Lazy.of(f);
    }

    // Chain

    /** On a success, the value that {@code f} makes of it. */
    default <U extends @Nullable Object> Result<U, E> map(Function<? super T, ? extends U> f) {
        requireNonNull(f, "f");
        return this instanceof Ok<T, E> ok
                ? Chain.withValue(Tracking.ifOn(ok), ok.peekWarnings(), f.apply(ok.peekValue()))
                : Chain.retyped(this);
    }

    /** On a success, the result that {@code f} returns, after this one's warnings. */
    default <U extends @Nullable Object> Result<U, E> then(
            Function<? super T, ? extends Result<? extends U, ? extends E>> f) {
        requireNonNull(f, "f");
        return this instanceof Ok<T, E> ok
                ? Chain.<U, E>after(Tracking.ifOn(ok), ok.peekWarnings(), f.apply(ok.peekValue()))
                : Chain.retyped(this);
    }

    /** Replaces each problem's error. Its code, help, path, source and a given message stay. */
    default <F> Result<T, F> mapError(Function<? super E, ? extends F> f) {
        return Chain.mapError(this, requireNonNull(f, "f"));
    }

    /** Replaces each whole problem with what {@code f} returns, to translate it, redact it or give it a code. */
    default <F> Result<T, F> mapProblems(Function<? super Problem<E>, ? extends Problem<? extends F>> f) {
        return Chain.mapProblems(this, requireNonNull(f, "f"));
    }

    /** Replaces each warning and note with what {@code f} returns. The order and the severities stay. */
    default Result<T, E> mapWarnings(Function<? super Problem<String>, ? extends Problem<?>> f) {
        return Chain.mapWarnings(this, requireNonNull(f, "f"));
    }

    /** On a failure, the result that {@code f} returns for the problems, after this one's warnings. */
    default <F> Result<T, F> recover(Function<? super Problems<E>, ? extends Result<? extends T, ? extends F>> f) {
        requireNonNull(f, "f");
        return this instanceof Err<T, E> err
                ? Chain.<T, F>recovered(err, f.apply(err.problems()))
                : Chain.retyped(this);
    }

    /** Fails with {@code error} if this is a success whose value fails {@code test}. */
    default Result<T, E> ensure(Predicate<? super T> test, E error) {
        requireNonNull(error, "error");
        return Chain.fails(this, test) ? fail(error) : this;
    }

    /** Fails with {@code problem} if this is a success whose value fails {@code test}. */
    default Result<T, E> ensure(Predicate<? super T> test, Problem<? extends E> problem) {
        requireNonNull(problem, "problem");
        return Chain.fails(this, test) ? fail(problem) : this;
    }

    /** As {@link #ensure(Predicate, Object)}, with an error that {@code f} makes of the value only if it fails. */
    default Result<T, E> ensureWith(Predicate<? super T> test, Function<? super T, ? extends E> f) {
        requireNonNull(f, "f");
        return Chain.fails(this, test)
                ? fail(Problem.<E>ofReturned(requireNonNull(f.apply(peekValue(this)), "f returned null")))
                : this;
    }

    /** On a success, runs every check and gathers what they report. The value stays if none failed. */
    default Result<T, E> validate(List<? extends Function<? super T, ? extends Result<?, ? extends E>>> checks) {
        return Chain.validate(this, checks);
    }

    /** {@link #validate(List)} with one check. */
    default Result<T, E> validate(Function<? super T, ? extends Result<?, ? extends E>> check) {
        return Chain.validate(this, Chain.<T, E>checks(check));
    }

    /** {@link #validate(List)} with two checks. */
    default Result<T, E> validate(
            Function<? super T, ? extends Result<?, ? extends E>> first,
            Function<? super T, ? extends Result<?, ? extends E>> second) {
        return Chain.validate(this, Chain.<T, E>checks(first, second));
    }

    /** {@link #validate(List)} with three checks. */
    default Result<T, E> validate(
            Function<? super T, ? extends Result<?, ? extends E>> first,
            Function<? super T, ? extends Result<?, ? extends E>> second,
            Function<? super T, ? extends Result<?, ? extends E>> third) {
        return Chain.validate(this, Chain.<T, E>checks(first, second, third));
    }

    /** {@link #validate(List)} with four checks. */
    default Result<T, E> validate(
            Function<? super T, ? extends Result<?, ? extends E>> first,
            Function<? super T, ? extends Result<?, ? extends E>> second,
            Function<? super T, ? extends Result<?, ? extends E>> third,
            Function<? super T, ? extends Result<?, ? extends E>> fourth) {
        return Chain.validate(this, Chain.<T, E>checks(first, second, third, fourth));
    }

    /** {@link #validate(List)} with five checks. */
    default Result<T, E> validate(
            Function<? super T, ? extends Result<?, ? extends E>> first,
            Function<? super T, ? extends Result<?, ? extends E>> second,
            Function<? super T, ? extends Result<?, ? extends E>> third,
            Function<? super T, ? extends Result<?, ? extends E>> fourth,
            Function<? super T, ? extends Result<?, ? extends E>> fifth) {
        return Chain.validate(this, Chain.<T, E>checks(first, second, third, fourth, fifth));
    }

    /** On a success, gives the value to {@code f}. Returns this result. */
    default Result<T, E> onOk(Consumer<? super T> f) {
        requireNonNull(f, "f");
        if (this instanceof Ok<T, E> ok) {
            f.accept(ok.peekValue());
        }
        return this;
    }

    /** On a failure, gives the problems to {@code f}. Returns this result. */
    @CanIgnoreReturnValue
    default Result<T, E> onErr(Consumer<? super Problems<E>> f) {
        requireNonNull(f, "f");
        Problems<E> problems = problems();
        if (!problems.isEmpty()) {
            f.accept(problems);
        }
        return this;
    }

    /**
     * Puts {@code segments}, keys and indexes, in front of the path of every problem and warning.
     *
     * @throws IllegalArgumentException if a segment is neither a {@code String} nor a whole number from 0
     */
    default Result<T, E> at(Object... segments) {
        return Chain.at(this, PathNode.checked(segments));
    }

    /** Names the source of every problem and warning whose source has no name. */
    default Result<T, E> inSource(String name) {
        return Chain.inSource(this, requireNonNull(name, "name"));
    }

    /**
     * Gives each problem and warning the span that its path points at in {@code text}, the text that the data came from.
     *
     * <p>The extension of {@code name} says which {@link Format} the text has. Failing that, it is the first of JSON, TOML
     * and YAML that parses. A problem that has a line already, or a source of another name, is left alone. If the text
     * does not parse, each gets the name alone, and a note with the code {@code resultant.locate} says why.
     */
    default Result<T, E> locate(String name, String text) {
        return Locate.inText(name, text, null).applyTo(this);
    }

    /** As {@link #locate(String, String)}, for a text in this format, whatever its name. */
    default Result<T, E> locate(String name, String text, Format format) {
        return Locate.as(name, text, format).applyTo(this);
    }

    /** As {@link #locate(String, String)}, in the data that {@link SourceFile#parse} reads from this file. */
    default Result<T, E> locate(SourceFile file) {
        return Locate.inFile(file).applyTo(this);
    }

    /**
     * As {@link #locate(SourceFile)}, in layers of settings, where each file overrides those before it. A problem is placed
     * in the last file that has its whole path, or else in the last that has most of it.
     */
    default Result<T, E> locate(List<SourceFile> files) {
        return Locate.inFiles(files).applyTo(this);
    }

    /** Appends a warning. */
    default Result<T, E> warn(String warning) {
        return warn(Problem.of(requireNonNull(warning, "warning")));
    }

    /** Appends a warning with the fields of {@code warning}, and its message as the error. */
    default Result<T, E> warn(Problem<?> warning) {
        return Chain.addWarningOrNote(this, requireNonNull(warning, "warning").asText(Severity.WARNING));
    }

    /** Appends a note. */
    default Result<T, E> note(String note) {
        return note(Problem.of(requireNonNull(note, "note")));
    }

    /** Appends a note with the fields of {@code note}, and its message as the error. */
    default Result<T, E> note(Problem<?> note) {
        return Chain.addWarningOrNote(this, requireNonNull(note, "note").asText(Severity.NOTE));
    }

    /** Appends a problem of {@code error}. A success becomes a failure. */
    default Result<T, E> fail(E error) {
        return fail(Problem.<E>of(error));
    }

    /** Appends a problem. A success becomes a failure. */
    default Result<T, E> fail(Problem<? extends E> problem) {
        return Chain.fail(this, Problem.<E>asError(requireNonNull(problem, "problem")));
    }

    /** Appends the warnings, but not the notes, to the problems. {@code f} makes an error of each one's text. */
    default Result<T, E> strict(Function<? super String, ? extends E> f) {
        return Chain.strict(this, requireNonNull(f, "f"));
    }

    /** On a failure, appends the problems to the warnings and succeeds with {@code value}. */
    default Result<T, E> lenient(T value) {
        return Chain.lenient(this, value);
    }

    /** Fails with {@code error} if the value is null. */
    default Result<@NonNull T, E> requireValue(E error) {
        return Chain.retyped(ensure(value -> value != null, error));
    }

    /** Fails with {@code problem} if the value is null. */
    default Result<@NonNull T, E> requireValue(Problem<? extends E> problem) {
        return Chain.retyped(ensure(value -> value != null, problem));
    }

    /** Fails with the error that {@code f} makes if the value is null. */
    default Result<@NonNull T, E> requireValueWith(Supplier<? extends E> f) {
        requireNonNull(f, "f");
        return Chain.retyped(ensureWith(value -> value != null, value -> f.get()));
    }

    /** Puts {@code value} in place of a null value. */
    default Result<@NonNull T, E> orDefault(@NonNull T value) {
        requireNonNull(value, "value");
        return map(present -> present == null ? value : present);
    }

    /** As {@link #map}, but a null value passes through. */
    default <U extends @Nullable Object> Result<@Nullable U, E> mapPresent(
            Function<? super @NonNull T, ? extends U> f) {
        requireNonNull(f, "f");
        return Chain.isAbsent(this) ? Chain.retyped(this) : map(f);
    }

    /** As {@link #then}, but a null value passes through. */
    default <U extends @Nullable Object> Result<@Nullable U, E> thenPresent(
            Function<? super @NonNull T, ? extends Result<? extends U, ? extends E>> f) {
        requireNonNull(f, "f");
        return Chain.isAbsent(this) ? Chain.retyped(this) : then(f);
    }

    // Gather

    // spotless:off The formatter would give each parameter a line of its own.

    /** {@code f} of both values, or the problems of both. */
    static <V1 extends @Nullable Object, V2 extends @Nullable Object, R extends @Nullable Object,
            E> Result<R, E> combine(
            Result<V1, ? extends E> r1, Result<V2, ? extends E> r2,
            BiFunction<? super V1, ? super V2, ? extends R> f) {
        return Gather.combine(f, () -> f.apply(peekValue(r1), peekValue(r2)), r1, r2);
    }

    /** {@code f} of all three values, or all the problems. */
    static <V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            R extends @Nullable Object, E> Result<R, E> combine(
            Result<V1, ? extends E> r1, Result<V2, ? extends E> r2, Result<V3, ? extends E> r3,
            Combiner.Of3<? super V1, ? super V2, ? super V3, ? extends R> f) {
        return Gather.combine(f, () -> f.apply(peekValue(r1), peekValue(r2), peekValue(r3)), r1, r2, r3);
    }

    /** {@code f} of all four values, or all the problems. */
    static <V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, R extends @Nullable Object, E> Result<R, E> combine(
            Result<V1, ? extends E> r1, Result<V2, ? extends E> r2, Result<V3, ? extends E> r3,
            Result<V4, ? extends E> r4,
            Combiner.Of4<? super V1, ? super V2, ? super V3, ? super V4, ? extends R> f) {
        return Gather.combine(f, () -> f.apply(peekValue(r1), peekValue(r2), peekValue(r3), peekValue(r4)),
                r1, r2, r3, r4);
    }

    /** {@code f} of all five values, or all the problems. */
    static <V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, R extends @Nullable Object,
            E> Result<R, E> combine(
            Result<V1, ? extends E> r1, Result<V2, ? extends E> r2, Result<V3, ? extends E> r3,
            Result<V4, ? extends E> r4, Result<V5, ? extends E> r5,
            Combiner.Of5<? super V1, ? super V2, ? super V3, ? super V4, ? super V5, ? extends R> f) {
        return Gather.combine(f, () -> f.apply(peekValue(r1), peekValue(r2), peekValue(r3), peekValue(r4),
                peekValue(r5)),
                r1, r2, r3, r4, r5);
    }

    /** {@code f} of all six values, or all the problems. */
    static <V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, V6 extends @Nullable Object,
            R extends @Nullable Object, E> Result<R, E> combine(
            Result<V1, ? extends E> r1, Result<V2, ? extends E> r2, Result<V3, ? extends E> r3,
            Result<V4, ? extends E> r4, Result<V5, ? extends E> r5, Result<V6, ? extends E> r6,
            Combiner.Of6<? super V1, ? super V2, ? super V3, ? super V4, ? super V5, ? super V6, ? extends R> f) {
        return Gather.combine(f, () -> f.apply(peekValue(r1), peekValue(r2), peekValue(r3), peekValue(r4),
                peekValue(r5), peekValue(r6)),
                r1, r2, r3, r4, r5, r6);
    }

    /** {@code f} of all seven values, or all the problems. */
    static <V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, V6 extends @Nullable Object,
            V7 extends @Nullable Object, R extends @Nullable Object, E> Result<R, E> combine(
            Result<V1, ? extends E> r1, Result<V2, ? extends E> r2, Result<V3, ? extends E> r3,
            Result<V4, ? extends E> r4, Result<V5, ? extends E> r5, Result<V6, ? extends E> r6,
            Result<V7, ? extends E> r7,
            Combiner.Of7<? super V1, ? super V2, ? super V3, ? super V4, ? super V5, ? super V6, ? super V7,
                    ? extends R> f) {
        return Gather.combine(f, () -> f.apply(peekValue(r1), peekValue(r2), peekValue(r3), peekValue(r4),
                peekValue(r5), peekValue(r6), peekValue(r7)),
                r1, r2, r3, r4, r5, r6, r7);
    }

    /** {@code f} of all eight values, or all the problems. */
    static <V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, V6 extends @Nullable Object,
            V7 extends @Nullable Object, V8 extends @Nullable Object, R extends @Nullable Object,
            E> Result<R, E> combine(
            Result<V1, ? extends E> r1, Result<V2, ? extends E> r2, Result<V3, ? extends E> r3,
            Result<V4, ? extends E> r4, Result<V5, ? extends E> r5, Result<V6, ? extends E> r6,
            Result<V7, ? extends E> r7, Result<V8, ? extends E> r8,
            Combiner.Of8<? super V1, ? super V2, ? super V3, ? super V4, ? super V5, ? super V6, ? super V7, ? super V8,
                    ? extends R> f) {
        return Gather.combine(f, () -> f.apply(peekValue(r1), peekValue(r2), peekValue(r3), peekValue(r4),
                peekValue(r5), peekValue(r6), peekValue(r7), peekValue(r8)),
                r1, r2, r3, r4, r5, r6, r7, r8);
    }

    /** {@code f} of all nine values, or all the problems. */
    static <V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, V6 extends @Nullable Object,
            V7 extends @Nullable Object, V8 extends @Nullable Object, V9 extends @Nullable Object,
            R extends @Nullable Object, E> Result<R, E> combine(
            Result<V1, ? extends E> r1, Result<V2, ? extends E> r2, Result<V3, ? extends E> r3,
            Result<V4, ? extends E> r4, Result<V5, ? extends E> r5, Result<V6, ? extends E> r6,
            Result<V7, ? extends E> r7, Result<V8, ? extends E> r8, Result<V9, ? extends E> r9,
            Combiner.Of9<? super V1, ? super V2, ? super V3, ? super V4, ? super V5, ? super V6, ? super V7, ? super V8,
                    ? super V9, ? extends R> f) {
        return Gather.combine(f, () -> f.apply(peekValue(r1), peekValue(r2), peekValue(r3), peekValue(r4),
                peekValue(r5), peekValue(r6), peekValue(r7), peekValue(r8), peekValue(r9)),
                r1, r2, r3, r4, r5, r6, r7, r8, r9);
    }

    /** {@code f} of all ten values, or all the problems. */
    static <V1 extends @Nullable Object, V2 extends @Nullable Object, V3 extends @Nullable Object,
            V4 extends @Nullable Object, V5 extends @Nullable Object, V6 extends @Nullable Object,
            V7 extends @Nullable Object, V8 extends @Nullable Object, V9 extends @Nullable Object,
            V10 extends @Nullable Object, R extends @Nullable Object, E> Result<R, E> combine(
            Result<V1, ? extends E> r1, Result<V2, ? extends E> r2, Result<V3, ? extends E> r3,
            Result<V4, ? extends E> r4, Result<V5, ? extends E> r5, Result<V6, ? extends E> r6,
            Result<V7, ? extends E> r7, Result<V8, ? extends E> r8, Result<V9, ? extends E> r9,
            Result<V10, ? extends E> r10,
            Combiner.Of10<? super V1, ? super V2, ? super V3, ? super V4, ? super V5, ? super V6, ? super V7,
                    ? super V8, ? super V9, ? super V10, ? extends R> f) {
        return Gather.combine(f, () -> f.apply(peekValue(r1), peekValue(r2), peekValue(r3), peekValue(r4),
                peekValue(r5), peekValue(r6), peekValue(r7), peekValue(r8), peekValue(r9), peekValue(r10)),
                r1, r2, r3, r4, r5, r6, r7, r8, r9, r10);
    }

    // spotless:on

    /** A list of all the values, or all the problems. */
    static <T extends @Nullable Object, E> Result<List<T>, E> collect(
            Iterable<? extends Result<? extends T, ? extends E>> results) {
        return Gather.collect(results);
    }

    /** {@link #collect} for a stream of results. */
    static <T extends @Nullable Object, E>
            java.util.stream.Collector<Result<? extends T, ? extends E>, ?, Result<List<T>, E>> collecting() {
        return Collectors.collectingAndThen(Collectors.toList(), Gather::<T, E>collect);
    }

    /**
     * {@link #collect} for futures, in input order whatever order they end in.
     *
     * <p>If one ends with an exception or is cancelled, the rest are cancelled and the returned future ends the same
     * way. Cancelling the returned future cancels them all.
     */
    static <T extends @Nullable Object, E> CompletableFuture<Result<List<T>, E>> collectAsync(
            Iterable<? extends CompletableFuture<? extends Result<? extends T, ? extends E>>> futures) {
        return Concurrent.collect(futures);
    }

    /** {@code f} on every item: a list of all the values, or all the problems, each placed at its item's index. */
    static <I extends @Nullable Object, T extends @Nullable Object, E> Result<List<T>, E> traverse(
            Iterable<? extends I> items, Function<? super I, ? extends Result<? extends T, ? extends E>> f) {
        return Gather.<I, T, E>traverse(items, f, false);
    }

    /** {@code f} on every value: a map of the new values in the same order, or all the problems, placed at the keys. */
    static <K extends @Nullable Object, I extends @Nullable Object, T extends @Nullable Object, E>
            Result<Map<K, T>, E> traverse(
                    Map<K, ? extends I> items, Function<? super I, ? extends Result<? extends T, ? extends E>> f) {
        return Gather.<K, I, T, E>traverse(items, f, false);
    }

    /**
     * As {@link #traverse(Iterable, Function)}, with at most {@code limit} calls at once on {@code executor}. It waits
     * for them, so do not call it from a thread that they need.
     *
     * <p>An exception in one call, or an interrupt of this thread, interrupts the running calls and skips the rest. It
     * propagates once they have ended: no call outlives this one.
     *
     * @throws IllegalArgumentException if {@code limit} is below 1
     * @throws InterruptedException if this thread is interrupted while it waits
     */
    static <I extends @Nullable Object, T extends @Nullable Object, E> Result<List<T>, E> traverse(
            Iterable<? extends I> items,
            Executor executor,
            int limit,
            Function<? super I, ? extends Result<? extends T, ? extends E>> f)
            throws InterruptedException {
        return Concurrent.<I, T, E>traverse(items, executor, limit, f);
    }

    /**
     * As {@link #traverse(Iterable, Executor, int, Function)}, for the values of a map.
     *
     * @throws InterruptedException if this thread is interrupted while it waits
     */
    static <K extends @Nullable Object, I extends @Nullable Object, T extends @Nullable Object, E>
            Result<Map<K, T>, E> traverse(
                    Map<K, ? extends I> items,
                    Executor executor,
                    int limit,
                    Function<? super I, ? extends Result<? extends T, ? extends E>> f)
                    throws InterruptedException {
        return Concurrent.<K, I, T, E>traverse(items, executor, limit, f);
    }

    /** As {@link #traverse(Iterable, Function)}, but reads no item after the first failure. */
    static <I extends @Nullable Object, T extends @Nullable Object, E> Result<List<T>, E> traverseUntilProblem(
            Iterable<? extends I> items, Function<? super I, ? extends Result<? extends T, ? extends E>> f) {
        return Gather.<I, T, E>traverse(items, f, true);
    }

    /** As {@link #traverse(Map, Function)}, but reads no entry after the first failure. */
    static <K extends @Nullable Object, I extends @Nullable Object, T extends @Nullable Object, E>
            Result<Map<K, T>, E> traverseUntilProblem(
                    Map<K, ? extends I> items, Function<? super I, ? extends Result<? extends T, ? extends E>> f) {
        return Gather.<K, I, T, E>traverse(items, f, true);
    }

    /** The good values, all the problems and all the warnings. */
    static <T extends @Nullable Object, E> Partition<T, E> partition(
            Iterable<? extends Result<? extends T, ? extends E>> results) {
        return Gather.partition(results);
    }

    /** {@link #partition} for a stream of results. */
    static <T extends @Nullable Object, E>
            java.util.stream.Collector<Result<? extends T, ? extends E>, ?, Partition<T, E>> partitioning() {
        return Collectors.collectingAndThen(Collectors.toList(), Gather::<T, E>partition);
    }

    /** Fills a mutable {@code builder} from named results: {@code build(b).with("host", a, Builder::host).finish()}. */
    static <B> Build.Start<B> build(B builder) {
        return new Build.Start<>(requireNonNull(builder, "builder"));
    }

    /**
     * Runs a block that takes values out of results with {@link Binding#bind}. If anything failed, the result is that
     * failure, whatever the block returned or caught.
     */
    static <T extends @Nullable Object, E> Result<T, E> binding(Function<? super Binding<E>, ? extends T> block) {
        return Binding.run(requireNonNull(block, "block"));
    }

    // Exit

    /** Whether this is an {@link Ok}. */
    default boolean isOk() {
        Tracking.markRead(this, Parts.CHECK);
        return this instanceof Ok;
    }

    /** Whether this is an {@link Err}. */
    default boolean isErr() {
        return !isOk();
    }

    /** The problems, in order. A success has none. */
    Problems<E> problems();

    /** The warnings and notes, in order. */
    Problems<String> warnings();

    /** One value from either case. */
    default <R extends @Nullable Object> R fold(
            Function<? super T, ? extends R> onOk, Function<? super Problems<E>, ? extends R> onErr) {
        requireNonNull(onOk, "onOk");
        requireNonNull(onErr, "onErr");
        return this instanceof Ok<T, E> ok ? onOk.apply(ok.value()) : onErr.apply(problems());
    }

    /** One value from the three cases of a result of a boolean. */
    static <R extends @Nullable Object, E> R branch(
            Result<Boolean, E> result,
            Supplier<? extends R> ifTrue,
            Supplier<? extends R> ifFalse,
            Function<? super Problems<E>, ? extends R> onErr) {
        requireNonNull(ifTrue, "ifTrue");
        requireNonNull(ifFalse, "ifFalse");
        return requireNonNull(result, "result").fold(value -> value ? ifTrue.get() : ifFalse.get(), onErr);
    }

    /**
     * The value.
     *
     * @throws ProblemException a fresh one, if this is a failure
     */
    @CanIgnoreReturnValue
    default T unwrap() {
        return unwrapOrThrow(ProblemException::new);
    }

    /**
     * The value.
     *
     * @throws X what {@code f} makes of the problems, if this is a failure
     */
    @CanIgnoreReturnValue
    default <X extends Throwable> T unwrapOrThrow(Function<? super Problems<E>, ? extends X> f) throws X {
        requireNonNull(f, "f");
        if (this instanceof Ok<T, E> ok) {
            return ok.value();
        }
        throw requireNonNull(f.apply(problems()), "f returned null");
    }

    /** The value, or else {@code fallback}. */
    default T unwrapOr(T fallback) {
        Tracking.markRead(this, Parts.PROBLEMS | Parts.CHECK);
        return this instanceof Ok<T, E> ok ? ok.peekValue() : fallback;
    }

    /** The value, or else what {@code f} makes of the problems. */
    default T unwrapOrElse(Function<? super Problems<E>, ? extends T> f) {
        requireNonNull(f, "f");
        return this instanceof Ok<T, E> ok ? ok.value() : f.apply(problems());
    }

    /** The value; empty for a failure and for a null value. */
    default Optional<@NonNull T> toOptional() {
        return fold(Optional::ofNullable, problems -> Optional.empty());
    }

    /** A stream of the value, null or not; empty for a failure. */
    default Stream<T> stream() {
        return fold(value -> Stream.<T>of(value), problems -> Stream.empty());
    }

    /** Discards this result on purpose. */
    default void ignore() {
        Tracking.markRead(this, Parts.ALL);
    }

    // Formats

    /** The report for people: problems, then warnings, with help and causes, then a count. */
    default String report() {
        return report(ReportOptions.DEFAULT);
    }

    /** The report, with the lines of these files. For a CSV, a path is shown without its record's index. */
    default String report(SourceFile... files) {
        return report(ReportOptions.DEFAULT.withSources(Arrays.asList(requireNonNull(files, "files"))));
    }

    /** The report, with the sources' lines, colour or a limit. */
    default String report(ReportOptions options) {
        return Formats.ofMessages(this, Formats.report(options));
    }

    /** A SARIF 2.1.0 log of one run of {@code tool}, with a result for each problem, warning and note. */
    default String toSarif(String tool) {
        return Formats.ofMessages(this, Formats.sarif(tool, null));
    }

    /** As {@link #toSarif(String)}, with the tool's version. */
    default String toSarif(String tool, String version) {
        return Formats.ofMessages(this, Formats.sarif(tool, requireNonNull(version, "version")));
    }

    /**
     * The segments of a JSON pointer such as {@code /servers/0}, or of a dotted path such as {@code servers[0].port}, for
     * {@link #at}. In a pointer, digits are an index. A text that has neither form is one key.
     */
    static Object[] parsePath(String text) {
        return Formats.parsePath(text);
    }

    /** {@link #toJson(Dialect)} in the standard dialect. */
    default String toJson() {
        return toJson(Dialect.STANDARD);
    }

    /**
     * This result as JSON. Values and errors may be null, booleans, numbers, texts, enums, collections, arrays, maps,
     * records, {@code java.time}'s types, {@code UUID}, {@code Optional}, {@code Path}, {@code URI}, results and problems.
     * An error of another type is written as its message alone.
     *
     * @throws ProblemException with the code {@code resultant.encode} and the place, if JSON cannot hold the value
     */
    default String toJson(Dialect dialect) {
        return Formats.json(this, dialect);
    }

    /**
     * Reads a result from JSON in either dialect, of at most 256 MiB. Anything else reads as a failure with the code
     * {@code resultant.decode} that says why and where.
     *
     * <p>Values and errors are null, {@code Boolean}, {@code String}, {@code List}, {@code Map}, and {@code Long} or
     * {@code Double}, or {@code BigInteger} or {@code BigDecimal} where those would lose digits.
     */
    static Result<@Nullable Object, Object> fromJson(String text) {
        return Formats.fromJson(text, Formats.DEFAULT_MAX_BYTES);
    }

    /** As {@link #fromJson(String)}, for a text of at most {@code maxBytes} bytes of UTF-8. */
    static Result<@Nullable Object, Object> fromJson(String text, int maxBytes) {
        return Formats.fromJson(text, Formats.checkedLimit(maxBytes));
    }

    /** As {@link #fromJson(String)}, for UTF-8 or UTF-16. */
    static Result<@Nullable Object, Object> fromJson(byte[] bytes) {
        return Formats.fromJson(bytes, Formats.DEFAULT_MAX_BYTES);
    }

    /** As {@link #fromJson(byte[])}, for at most {@code maxBytes} bytes. */
    static Result<@Nullable Object, Object> fromJson(byte[] bytes, int maxBytes) {
        return Formats.fromJson(bytes, Formats.checkedLimit(maxBytes));
    }

    /** The problems as RFC 9457 problem details for an HTTP client, in JSON, with the status 422. */
    default String toProblemDetails() {
        return toProblemDetails(ProblemDetailsOptions.DEFAULT);
    }

    /** The problem details, with these options. An error whose text lists its fields shows as a name for its type. */
    default String toProblemDetails(ProblemDetailsOptions options) {
        return Formats.problemDetails(this, options);
    }

    /**
     * The failure that an HTTP error body describes, with each problem's message, path and code.
     *
     * <p>It reads RFC 9457's {@code errors}, RFC 7807's {@code invalid-params}, and the lists of ASP.NET and FastAPI. A
     * body with none of them gives one problem, from {@code detail} or else {@code title}. Any other text gives one with
     * the code {@code resultant.decode}.
     */
    static <T extends @Nullable Object> Result<T, String> fromProblemDetails(String body) {
        return Formats.consumeFailure(Formats.parseProblemDetails(body));
    }

    /** As {@link #fromProblemDetails(String)}, for UTF-8 or UTF-16. */
    static <T extends @Nullable Object> Result<T, String> fromProblemDetails(byte[] body) {
        return Formats.consumeFailure(Formats.parseProblemDetails(body));
    }
}
