package dev.resultant.internal.validation;

import static java.util.Objects.requireNonNullElse;

import dev.resultant.Problem;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes problems of violations, in order of path, code and message. */
public final class ViolationProblems {
    private static final Comparator<Problem<String>> ORDER = Comparator.<Problem<String>, List<Object>>comparing(
                    Problem::path, ViolationProblems::comparePaths)
            .thenComparing(problem -> String.valueOf(problem.code()))
            .thenComparing(Problem::message);

    private ViolationProblems() {}

    /** {@code names} gives the name of a class's property, or is null for Java's own names. */
    public static List<Problem<String>> of(
            Collection<? extends ConstraintViolation<?>> violations,
            @Nullable BiFunction<Class<?>, String, String> names) {
        return of(violations, names, ConstraintViolation::getMessage);
    }

    /** The same, where {@code messages} words each violation. */
    public static List<Problem<String>> of(
            Collection<? extends ConstraintViolation<?>> violations,
            @Nullable BiFunction<Class<?>, String, String> names,
            Function<ConstraintViolation<?>, String> messages) {
        return violations.stream()
                .map(violation -> new ViolationPath(violation, names).problem(messages.apply(violation)))
                .sorted(ORDER)
                .toList();
    }

    /** The name that Jackson's {@code @JsonProperty} gives a property, or else its own. */
    public static String jsonName(Class<?> type, String property) {
        return BeanProperties.jsonName(type, property);
    }

    /** Those of the violations that are in one argument of a method, with paths that start inside it. */
    public static List<Problem<String>> inParameter(
            Collection<? extends ConstraintViolation<?>> violations,
            Class<?> owner,
            String method,
            int index,
            @Nullable BiFunction<Class<?>, String, String> names) {
        return of(
                        violations.stream()
                                .filter(violation -> isIn(violation, owner, method, index))
                                .toList(),
                        names)
                .stream()
                .map(problem -> Problem.of(problem.message())
                        .withCode(requireNonNullElse(problem.code(), ""))
                        .at(problem.path().stream().skip(1).toArray()))
                .toList();
    }

    private static boolean isIn(ConstraintViolation<?> violation, Class<?> owner, String method, int index) {
        Iterator<Path.Node> nodes = violation.getPropertyPath().iterator();
        if (!owner.isInstance(violation.getRootBean())
                || !nodes.hasNext()
                || !method.equals(nodes.next().getName())
                || !nodes.hasNext()) {
            return false;
        }
        Path.Node second = nodes.next();
        return second.getKind() == ElementKind.PARAMETER
                && second.as(Path.ParameterNode.class).getParameterIndex() == index;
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

    /** Indexes are ordered by number, and come before keys. */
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
