package dev.resultant;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Result#partition} found, each part in input order.
 *
 * @param values the values of the successes
 * @param problems the problems of the failures
 * @param warnings the warnings of both
 * @param <T> the type of the values
 * @param <E> the type of the errors
 */
public record Partition<T extends @Nullable Object, E>(
        List<T> values, Problems<E> problems, Problems<String> warnings) {
    /** Makes a partition from its parts. */
    public Partition {
        requireNonNull(values, "values");
        requireNonNull(problems, "problems");
        requireNonNull(warnings, "warnings");
    }
}
