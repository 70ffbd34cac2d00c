package dev.resultant.validation;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.internal.validation.ViolationProblems;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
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
        return withNames(ViolationProblems::jsonName);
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
        return Problems.copyOf(ViolationProblems.of(requireNonNull(violations, "violations"), names));
    }
}
