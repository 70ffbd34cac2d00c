package dev.resultant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** From one result to the next. Each step tells the monitor which result took over from which. */
final class Chain {
    private static final List<String> ORDINALS = List.of("first", "second", "third", "fourth", "fifth");

    private Chain() {}

    /** A result that a step leaves alone, under the step's types. The side that changed type is absent or null. */
    @SuppressWarnings("unchecked")
    static <T extends @Nullable Object, E> Result<T, E> passed(Result<?, ?> result) {
        return (Result<T, E>) result;
    }

    /** {@code new} allocates before its arguments are worked out, which can keep the JIT from removing the object. */
    static <T extends @Nullable Object, E> Result<T, E> failure(Problems<E> problems) {
        return new Err<>(problems, Problems.of());
    }

    /** The value of a result that is known to be a success. */
    static <T extends @Nullable Object> T held(Result<T, ?> result) {
        return ((Ok<T, ?>) result).heldValue();
    }

    static <E> Problems<E> problemsOf(Result<?, E> result) {
        return result instanceof Err<?, E> err ? err.heldProblems() : Problems.of();
    }

    static Problems<String> warningsOf(Result<?, ?> result) {
        return result instanceof Ok<?, ?> ok ? ok.heldWarnings() : ((Err<?, ?>) result).heldWarnings();
    }

    static boolean isAbsent(Result<?, ?> result) {
        return result instanceof Ok<?, ?> ok && ok.heldValue() == null;
    }

    static <T extends @Nullable Object> boolean fails(Result<T, ?> result, Predicate<? super T> test) {
        requireNonNull(test, "test");
        return result instanceof Ok<T, ?> ok && !test.test(ok.heldValue());
    }

    static <U extends @Nullable Object, E> Result<U, E> withValue(
            @Nullable Result<?, ?> from, Problems<String> warnings, U value) {
        return Duty.handOver(from, warnings.isEmpty() ? Result.<U, E>ok(value) : new Ok<U, E>(value, warnings));
    }

    /** {@code next}, with the {@code earlier} warnings of {@code from} in front of its own. */
    static <U extends @Nullable Object, E> Result<U, E> after(
            @Nullable Result<?, ?> from, Problems<String> earlier, Result<? extends U, ? extends E> next) {
        Result<U, E> result = passed(requireNonNull(next, "f returned null"));
        if (earlier.isEmpty()) {
            return Duty.handOver(from, result);
        }
        return Duty.handOver(from, result, rebuilt(result, problemsOf(result), earlier.plus(warningsOf(result))));
    }

    /** A new result with what {@code first} and {@code second} found, and {@code value} if neither failed. */
    static <T extends @Nullable Object, E> Result<T, E> joined(
            @Nullable Result<?, E> first, Result<?, ? extends E> second, T value) {
        Problems<E> problems = problemsOf(Chain.<Boolean, E>passed(second));
        Problems<String> warnings = warningsOf(second);
        if (first != null) {
            problems = problemsOf(first).plus(problems);
            warnings = warningsOf(first).plus(warnings);
        }
        return Duty.handOver(
                first, second, problems.isEmpty() ? new Ok<>(value, warnings) : new Err<>(problems, warnings));
    }

    static <T extends @Nullable Object, F> Result<T, F> recovered(
            Err<?, ?> from, Result<? extends T, ? extends F> next) {
        return after(Duty.on() ? withoutProblems(from) : from, from.heldWarnings(), next);
    }

    /** For the monitor, where a result's problems end and only the standing of its warnings may pass on. */
    static Result<?, ?> withoutProblems(Result<?, ?> from) {
        Duty.settle(from, Duty.PROBLEMS);
        return Duty.handOver(from, new Ok<>(true, warningsOf(from)));
    }

    static <T extends @Nullable Object, E, F> Result<T, F> mapError(
            Result<T, E> from, Function<? super E, ? extends F> f) {
        if (!(from instanceof Err<T, E> err)) {
            return passed(from);
        }
        return changed(from, err.heldProblems().<F>each(problem -> problem.mapError(f)), err.heldWarnings());
    }

    static <T extends @Nullable Object, E, F> Result<T, F> mapProblems(
            Result<T, E> from, Function<? super Problem<E>, ? extends Problem<? extends F>> f) {
        if (!(from instanceof Err<T, E> err)) {
            return passed(from);
        }
        Problems<F> mapped =
                err.heldProblems().each(old -> Problem.<F>asError(requireNonNull(f.apply(old), "f returned null")));
        return changed(from, mapped, err.heldWarnings());
    }

    static <T extends @Nullable Object, E> Result<T, E> mapWarnings(
            Result<T, E> from, Function<? super Problem<String>, ? extends Problem<?>> f) {
        if (warningsOf(from).isEmpty()) {
            return from;
        }
        Problems<String> mapped = warningsOf(from)
                .each(old -> requireNonNull(f.apply(old), "f returned null")
                        .asRemark(old.severity())
                        .orOriginal(old.original()));
        return changed(from, problemsOf(from), mapped);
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
            found.take(requireNonNull(check.apply(ok.heldValue()), "a check returned null"));
        }
        return found.finish(ok.heldValue());
    }

    static <T extends @Nullable Object, E> Result<T, E> at(Result<T, E> from, Object[] segments) {
        if (isClean(from)) {
            return from;
        }
        return changed(
                from,
                problemsOf(from).each(problem -> problem.under(segments)),
                warningsOf(from).each(warning -> warning.under(segments)));
    }

    static <T extends @Nullable Object, E> Result<T, E> inSource(Result<T, E> from, String name) {
        if (isClean(from)) {
            return from;
        }
        return changed(
                from,
                problemsOf(from).each(problem -> problem.inSource(name)),
                warningsOf(from).each(warning -> warning.inSource(name)));
    }

    static <T extends @Nullable Object, E> Result<T, E> remark(Result<T, E> from, Problem<String> remark) {
        return changed(from, problemsOf(from), warningsOf(from).plus(Problems.single(remark)));
    }

    static <T extends @Nullable Object, E> Result<T, E> fail(Result<T, E> from, Problem<E> problem) {
        return changed(from, problemsOf(from).plus(Problems.single(problem)), warningsOf(from));
    }

    static <T extends @Nullable Object, E> Result<T, E> strict(
            Result<T, E> from, Function<? super String, ? extends E> f) {
        List<Problem<E>> promoted = new ArrayList<>();
        List<Problem<String>> notes = new ArrayList<>();
        for (Problem<String> warning : warningsOf(from)) {
            if (warning.severity() == Severity.NOTE) {
                notes.add(warning);
            } else {
                promoted.add(Problem.asError(warning.<E>mapError(f)));
            }
        }
        if (promoted.isEmpty()) {
            return from;
        }
        Result<T, E> failure = new Err<>(problemsOf(from).plus(Problems.ofAlike(promoted)), Problems.ofAlike(notes));
        return Duty.assume(Duty.releaseAsProblems(from), failure);
    }

    static <T extends @Nullable Object, E> Result<T, E> lenient(Result<T, E> from, T value) {
        if (!(from instanceof Err<T, E> err)) {
            return from;
        }
        Problems<String> demoted = err.heldProblems()
                .each(problem -> problem.asRemark(Severity.WARNING).orOriginal(problem.error()));
        return Duty.assume(
                Duty.releaseAsWarnings(from), new Ok<>(value, err.heldWarnings().plus(demoted)));
    }

    static boolean isClean(Result<?, ?> result) {
        return result instanceof Ok<?, ?> ok && ok.heldWarnings().isEmpty();
    }

    static <T extends @Nullable Object, F> Result<T, F> changed(
            Result<T, ?> from, Problems<F> problems, Problems<String> warnings) {
        return Duty.handOver(from, rebuilt(from, problems, warnings));
    }

    private static <T extends @Nullable Object, F> Result<T, F> rebuilt(
            Result<T, ?> from, Problems<F> problems, Problems<String> warnings) {
        return problems.isEmpty() ? new Ok<>(held(from), warnings) : new Err<>(problems, warnings);
    }
}
