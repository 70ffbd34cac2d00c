package dev.resultant.validation;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs a validator, and gives each violation as a problem. Immutable.
 *
 * <p>A problem has the violation's message, the constraint's simple name as its code ({@code NotBlank}), and a path with
 * indexes and map keys. The invalid value is left out. Problems are in order of path, code and message.
 */
@CheckReturnValue
public final class BeanValidation {
    private static final Comparator<Problem<String>> ORDER = Comparator.<Problem<String>, List<Object>>comparing(
                    Problem::path, BeanValidation::comparePaths)
            .thenComparing(problem -> String.valueOf(problem.code()))
            .thenComparing(Problem::message);

    private final Validator validator;
    private final @Nullable BiFunction<Class<?>, String, String> names;

    private BeanValidation(Validator validator, @Nullable BiFunction<Class<?>, String, String> names) {
        this.validator = validator;
        this.names = names;
    }

    /** With this validator, and Java's names of the properties in paths. */
    public static BeanValidation of(Validator validator) {
        return new BeanValidation(requireNonNull(validator, "validator"), null);
    }

    /** With the name that Jackson's {@code @JsonProperty} gives a property, where it has one. */
    public BeanValidation withJsonNames() {
        return withNames(BeanProperties::jsonName);
    }

    /**
     * With the name that {@code names} gives for a bean's class and its property's name in Java, as for a naming strategy.
     * The empty name leaves the property out of the path, as for one that is unwrapped.
     */
    public BeanValidation withNames(BiFunction<Class<?>, String, String> names) {
        return new BeanValidation(validator, requireNonNull(names, "names"));
    }

    /** The bean, or a problem for each violation of the constraints in these groups. */
    public <T> Result<T, String> validate(T bean, Class<?>... groups) {
        Problems<String> problems = problems(validator.validate(requireNonNull(bean, "bean"), groups));
        return problems.isEmpty() ? Result.ok(bean) : Result.fromProblems(problems);
    }

    /** A problem for each of these violations, such as those of a {@code ConstraintViolationException}. */
    public Problems<String> problems(Set<? extends ConstraintViolation<?>> violations) {
        return Problems.copyOf(requireNonNull(violations, "violations").stream()
                .map(violation -> new ViolationPath(violation, names).problem())
                .sorted(ORDER)
                .toList());
    }

    private static int comparePaths(List<Object> first, List<Object> second) {
        for (int i = 0; i < Math.min(first.size(), second.size()); i++) {
            int order = compareSegments(first.get(i), second.get(i));
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(first.size(), second.size());
    }

    /** Indexes go by their numbers, and come before keys. */
    private static int compareSegments(Object first, Object second) {
        if (first instanceof Number a && second instanceof Number b) {
            return Long.compare(a.longValue(), b.longValue());
        }
        if (first instanceof String a && second instanceof String b) {
            return a.compareTo(b);
        }
        return first instanceof Number ? -1 : 1;
    }
}
