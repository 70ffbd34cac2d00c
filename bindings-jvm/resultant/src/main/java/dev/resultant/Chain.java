package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.monitor.MonitorSwitch;
import dev.resultant.internal.monitor.Parts;
import dev.resultant.internal.monitor.Tracking;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Implements the chain operations. Each one tells the monitor which input its result replaces. */
final class Chain {
    private static final List<String> ORDINALS = List.of("first", "second", "third", "fourth", "fifth");

    private Chain() {}

    /**
     * Casts a result that a step leaves alone to the step's types. That is safe because it holds nothing of the type
     * that changed.
     */
    @SuppressWarnings("unchecked")
    static <T extends @Nullable Object, E> Result<T, E> retyped(Result<?, ?> result) {
        return (Result<T, E>) result;
    }

    /**
     * Makes a failure. The problems come as a parameter because {@code new} allocates before it evaluates its
     * arguments, which can stop the JIT from removing the object.
     */
    static <T extends @Nullable Object, E> Result<T, E> failure(Problems<E> problems) {
        return new Err<>(problems, Problems.of());
    }

    /** The value of a result that is known to be a success. No {@code peek} method marks anything as read. */
    static <T extends @Nullable Object> T peekValue(Result<T, ?> result) {
        return ((Ok<T, ?>) result).peekValue();
    }

    static <E> Problems<E> peekProblems(Result<?, E> result) {
        return result instanceof Err<?, E> err ? err.peekProblems() : Problems.of();
    }

    static Problems<String> peekWarnings(Result<?, ?> result) {
        return result instanceof Ok<?, ?> ok ? ok.peekWarnings() : ((Err<?, ?>) result).peekWarnings();
    }

    static boolean isAbsent(Result<?, ?> result) {
        return result instanceof Ok<?, ?> ok && ok.peekValue() == null;
    }

    static <T extends @Nullable Object> boolean fails(Result<T, ?> result, Predicate<? super T> test) {
        requireNonNull(test, "test");
        return result instanceof Ok<T, ?> ok && !test.test(ok.peekValue());
    }

    static <U extends @Nullable Object, E> Result<U, E> withValue(
            @Nullable Result<?, ?> from, Problems<String> warnings, U value) {
        return Tracking.handOver(from, warnings.isEmpty() ? Result.<U, E>ok(value) : new Ok<U, E>(value, warnings));
    }

    /** {@code next}, with the {@code earlier} warnings of {@code from} in front of its own. */
    static <U extends @Nullable Object, E> Result<U, E> after(
            @Nullable Result<?, ?> from, Problems<String> earlier, Result<? extends U, ? extends E> next) {
        Result<U, E> result = retyped(requireNonNull(next, "f returned null"));
        if (earlier.isEmpty()) {
            return Tracking.handOver(from, result);
        }
        return Tracking.handOver(
                from, result, rebuilt(result, peekProblems(result), earlier.plus(peekWarnings(result))));
    }

    /** A new result with what {@code first} and {@code second} found, and {@code value} if neither failed. */
    static <T extends @Nullable Object, E> Result<T, E> joined(
            @Nullable Result<?, E> first, Result<?, ? extends E> second, T value) {
        Problems<E> problems = peekProblems(Chain.<Boolean, E>retyped(second));
        Problems<String> warnings = peekWarnings(second);
        if (first != null) {
            problems = peekProblems(first).plus(problems);
            warnings = peekWarnings(first).plus(warnings);
        }
        return Tracking.handOver(
                first, second, problems.isEmpty() ? new Ok<>(value, warnings) : new Err<>(problems, warnings));
    }

    static <T extends @Nullable Object, F> Result<T, F> recovered(
            Err<?, ?> from, Result<? extends T, ? extends F> next) {
        return after(MonitorSwitch.isOn() ? withoutProblems(from) : from, from.peekWarnings(), next);
    }

    /** Marks the problems as read, and returns a placeholder that carries only the monitor's state of the warnings. */
    static Result<?, ?> withoutProblems(Result<?, ?> from) {
        Tracking.markRead(from, Parts.PROBLEMS);
        return Tracking.handOver(from, new Ok<>(true, peekWarnings(from)));
    }

    static <T extends @Nullable Object, E, F> Result<T, F> mapError(
            Result<T, E> from, Function<? super E, ? extends F> f) {
        if (!(from instanceof Err<T, E> err)) {
            return retyped(from);
        }
        return changed(from, err.peekProblems().<F>mapEach(problem -> problem.mapError(f)), err.peekWarnings());
    }

    static <T extends @Nullable Object, E, F> Result<T, F> mapProblems(
            Result<T, E> from, Function<? super Problem<E>, ? extends Problem<? extends F>> f) {
        if (!(from instanceof Err<T, E> err)) {
            return retyped(from);
        }
        Problems<F> mapped =
                err.peekProblems().mapEach(old -> Problem.<F>asError(requireNonNull(f.apply(old), "f returned null")));
        return changed(from, mapped, err.peekWarnings());
    }

    static <T extends @Nullable Object, E> Result<T, E> mapWarnings(
            Result<T, E> from, Function<? super Problem<String>, ? extends Problem<?>> f) {
        if (peekWarnings(from).isEmpty()) {
            return from;
        }
        Problems<String> mapped = peekWarnings(from)
                .mapEach(old -> requireNonNull(f.apply(old), "f returned null")
                        .asText(old.severity())
                        .orOriginal(old.original()));
        return changed(from, peekProblems(from), mapped);
    }

    /** The arguments of a {@code validate} with one to five checks. */
    @SafeVarargs
    static <T extends @Nullable Object, E> List<Function<? super T, ? extends Result<?, ? extends E>>> checks(
            Function<? super T, ? extends Result<?, ? extends E>>... given) {
        List<Function<? super T, ? extends Result<?, ? extends E>>> checks = new ArrayList<>();
        for (int i = 0; i < given.length; i++) {
            checks.add(requireNonNull(given[i], given.length == 1 ? "check" : ORDINALS.get(i)));
        }
        return checks;
    }

    static <T extends @Nullable Object, E> Result<T, E> validate(
            Result<T, E> from, List<? extends Function<? super T, ? extends Result<?, ? extends E>>> checks) {
        requireNonNull(checks, "checks").forEach(check -> requireNonNull(check, "check"));
        if (!(from instanceof Ok<T, E> ok)) {
            return from;
        }
        Gathering<E> found = new Gathering<>();
        found.take(ok);
        for (var check : checks) {
            found.take(requireNonNull(check.apply(ok.peekValue()), "a check returned null"));
        }
        return found.finish(ok.peekValue());
    }

    static <T extends @Nullable Object, E> Result<T, E> at(Result<T, E> from, Object[] segments) {
        if (isClean(from)) {
            return from;
        }
        return changed(
                from,
                peekProblems(from).mapEach(problem -> problem.under(segments)),
                peekWarnings(from).mapEach(warning -> warning.under(segments)));
    }

    static <T extends @Nullable Object, E> Result<T, E> inSource(Result<T, E> from, String name) {
        if (isClean(from)) {
            return from;
        }
        return changed(
                from,
                peekProblems(from).mapEach(problem -> problem.inSource(name)),
                peekWarnings(from).mapEach(warning -> warning.inSource(name)));
    }

    static <T extends @Nullable Object, E> Result<T, E> addWarningOrNote(Result<T, E> from, Problem<String> added) {
        return changed(from, peekProblems(from), peekWarnings(from).plus(Problems.single(added)));
    }

    static <T extends @Nullable Object, E> Result<T, E> fail(Result<T, E> from, Problem<E> problem) {
        return changed(from, peekProblems(from).plus(Problems.single(problem)), peekWarnings(from));
    }

    static <T extends @Nullable Object, E> Result<T, E> strict(
            Result<T, E> from, Function<? super String, ? extends E> f) {
        List<Problem<E>> promoted = new ArrayList<>();
        List<Problem<String>> notes = new ArrayList<>();
        for (Problem<String> warning : peekWarnings(from)) {
            if (warning.severity() == Severity.NOTE) {
                notes.add(warning);
            } else {
                promoted.add(Problem.asError(warning.<E>mapError(f)));
            }
        }
        if (promoted.isEmpty()) {
            return from;
        }
        Result<T, E> failure =
                new Err<>(peekProblems(from).plus(Problems.ofSameKind(promoted)), Problems.ofSameKind(notes));
        return Tracking.receive(Tracking.releaseAsProblems(from), failure);
    }

    static <T extends @Nullable Object, E> Result<T, E> lenient(Result<T, E> from, T value) {
        if (!(from instanceof Err<T, E> err)) {
            return from;
        }
        Problems<String> demoted = err.peekProblems()
                .mapEach(problem -> problem.asText(Severity.WARNING).orOriginal(problem.error()));
        return Tracking.receive(
                Tracking.releaseAsWarnings(from),
                new Ok<>(value, err.peekWarnings().plus(demoted)));
    }

    static boolean isClean(Result<?, ?> result) {
        return result instanceof Ok<?, ?> ok && ok.peekWarnings().isEmpty();
    }

    static <T extends @Nullable Object, F> Result<T, F> changed(
            Result<T, ?> from, Problems<F> problems, Problems<String> warnings) {
        return Tracking.handOver(from, rebuilt(from, problems, warnings));
    }

    private static <T extends @Nullable Object, F> Result<T, F> rebuilt(
            Result<T, ?> from, Problems<F> problems, Problems<String> warnings) {
        return problems.isEmpty() ? new Ok<>(peekValue(from), warnings) : new Err<>(problems, warnings);
    }
}
