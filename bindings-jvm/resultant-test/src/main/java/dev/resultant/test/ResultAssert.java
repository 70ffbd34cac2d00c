package dev.resultant.test;

import dev.resultant.Problem;
import dev.resultant.Result;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractObjectAssert;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.ListAssert;
import org.assertj.core.api.ObjectAssert;
import org.jspecify.annotations.Nullable;

/**
 * Assertions on either side of a result. One that finds the wrong side shows every problem and warning.
 *
 * <p>For the monitor, an assertion on a failure reads its problems, and one on the warnings reads those.
 *
 * @param <T> the type of the value
 * @param <E> the type of the errors
 */
public final class ResultAssert<T extends @Nullable Object, E>
        extends AbstractObjectAssert<ResultAssert<T, E>, Result<T, E>> {
    ResultAssert(@Nullable Result<T, E> actual) {
        super(actual, ResultAssert.class);
    }

    /** It is a success. */
    public ResultAssert<T, E> isOk() {
        isNotNull();
        if (!actual.isOk()) {
            throw failure("%nExpecting a success, but it failed with:%n%s", lines());
        }
        return this;
    }

    /** It is a failure. */
    public ResultAssert<T, E> isErr() {
        isNotNull();
        if (actual.problems().isEmpty()) {
            throw failure("%nExpecting a failure, but it succeeded with:%n  %s%n%s", actual.unwrap(), lines());
        }
        return this;
    }

    /** It is a success whose value equals {@code expected}. */
    public ResultAssert<T, E> hasValue(T expected) {
        hasValueThat().isEqualTo(expected);
        return this;
    }

    /** It is a success whose value is this very object. */
    public ResultAssert<T, E> hasValueSameAs(T expected) {
        hasValueThat().isSameAs(expected);
        return this;
    }

    /** It is a success whose value is of this type. */
    public ResultAssert<T, E> hasValueInstanceOf(Class<?> type) {
        hasValueThat().isInstanceOf(type);
        return this;
    }

    /** It is a success whose value, which may be null, passes these assertions. */
    public ResultAssert<T, E> hasValueSatisfying(Consumer<? super T> requirements) {
        requirements.accept(isOk().actual.unwrap());
        return this;
    }

    /** It is a success. Goes on with assertions on its value. */
    public ObjectAssert<T> hasValueThat() {
        return new ObjectAssert<>(isOk().actual.unwrap()).as(described("value"));
    }

    /** It is a failure whose first error equals {@code expected}. */
    public ResultAssert<T, E> hasError(E expected) {
        hasErrorThat().isEqualTo(expected);
        return this;
    }

    /** It is a failure whose first error is this very object. */
    public ResultAssert<T, E> hasErrorSameAs(E expected) {
        hasErrorThat().isSameAs(expected);
        return this;
    }

    /** It is a failure whose first error is of this type. */
    public ResultAssert<T, E> hasErrorInstanceOf(Class<?> type) {
        hasErrorThat().isInstanceOf(type);
        return this;
    }

    /** It is a failure whose first error passes these assertions. */
    public ResultAssert<T, E> hasErrorSatisfying(Consumer<? super E> requirements) {
        hasErrorThat().satisfies(requirements);
        return this;
    }

    /** It is a failure. Goes on with assertions on its first error. */
    public ObjectAssert<E> hasErrorThat() {
        return new ObjectAssert<>(isErr().actual.problems().get(0).error()).as(described("first error"));
    }

    /** It is a failure. Goes on with assertions on its problems. */
    public ListAssert<Problem<E>> hasProblemsThat() {
        return Assertions.assertThat(isErr().actual.problems()).as(described("problems"));
    }

    /** It is a failure with exactly these errors, in order. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public final ResultAssert<T, E> hasErrors(E... expected) {
        return hasEach("errors", Problem::error, expected);
    }

    /** It is a failure whose problems have exactly these codes, in order. Null stands for no code. */
    public ResultAssert<T, E> hasCodes(@Nullable String... expected) {
        return hasEach("codes", Problem::code, expected);
    }

    /** It is a failure whose problems have exactly these paths, in order: {@code List.of("servers", 0, "port")}. */
    public ResultAssert<T, E> hasPaths(List<?>... expected) {
        return hasEach("paths", Problem::path, expected);
    }

    /** Its warnings and notes have exactly these messages, in order. With none given, it has none. */
    public ResultAssert<T, E> hasWarnings(String... expected) {
        isNotNull();
        Assertions.assertThat(actual.warnings().errors())
                .as(described("warnings"))
                .containsExactly(expected);
        return this;
    }

    private ResultAssert<T, E> hasEach(
            String what, Function<Problem<E>, @Nullable Object> part, @Nullable Object[] expected) {
        hasProblemsThat().map(part).as(described(what)).containsExactly(expected);
        return this;
    }

    private String described(String part) {
        return descriptionText().isEmpty() ? part : descriptionText() + ": " + part;
    }

    /** The one-line forms, which need no native library. */
    private String lines() {
        return Stream.concat(actual.problems().stream(), actual.warnings().stream())
                .map(problem -> "  " + problem)
                .collect(Collectors.joining(System.lineSeparator()));
    }
}
