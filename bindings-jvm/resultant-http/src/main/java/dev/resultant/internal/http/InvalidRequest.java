package dev.resultant.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Problems;
import dev.resultant.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Problems for what a framework could not bind. A mapper's own messages name the server's classes, so these say only what
 * is wrong and where. The mappers are known by name, since any of them may be absent.
 */
public final class InvalidRequest {
    public static final String WRONG_TYPE = "has the wrong type or format";

    private static final Pattern KOTLINX_PATH = Pattern.compile("(?m) at path:? \\$(\\S*)$");
    private static final Pattern STEP = Pattern.compile("\\[(\\d{1,9})]|\\['(.*?)']|\\[(.*?)]|([^.\\[]+)");

    private InvalidRequest() {}

    /** A problem with a part of the request other than the body, which a pointer cannot name. */
    public static Problem<String> parameter(String kind, String name, String message, String code) {
        return Problem.of((kind.isEmpty() ? "" : kind + " ") + "parameter " + name + ": " + message)
                .withCode(code);
    }

    /** The same, for a problem whose path is inside the parameter. */
    public static Problem<String> parameter(String kind, String name, Problem<?> inside) {
        StringBuilder place = new StringBuilder(name);
        inside.path()
                .forEach(step ->
                        place.append(step instanceof Number ? "[" + step + "]" : place.isEmpty() ? step : "." + step));
        return parameter(kind, place.toString(), inside.message(), requireNonNullElse(inside.code(), ""));
    }

    /** The segments of a name such as {@code pets[1].name}. */
    public static List<Object> segments(String name) {
        return STEP.matcher(name)
                .results()
                .<Object>map(step -> step.group(1) != null
                        ? Integer.valueOf(step.group(1))
                        : requireNonNullElse(step.group(2), requireNonNullElse(step.group(3), step.group())))
                .toList();
    }

    /** Whether the mapper cannot map the type at all, which is the server's fault. */
    public static boolean isServersFault(Throwable thrown) {
        return Answer.causes(thrown).stream()
                .anyMatch(cause -> extendsOneOf(cause, Set.of("InvalidDefinitionException")));
    }

    /** What Jackson 2, Jackson 3 or kotlinx.serialization found wrong with a body. */
    public static Problems<?> body(Throwable thrown) {
        List<Throwable> causes = Answer.causes(thrown);
        List<Object> path = causes.stream()
                .map(InvalidRequest::path)
                .filter(steps -> !steps.isEmpty())
                .findFirst()
                .orElse(List.of());
        for (Throwable cause : causes) {
            if (cause instanceof ProblemException refusal) {
                return Result.fromProblems(refusal.problems())
                        .at(path.toArray())
                        .problems();
            }
            if (extendsOneOf(cause, Set.of("MissingFieldException"))
                    && get(cause, "getMissingFields") instanceof List<?> names) {
                return Problems.copyOf(names.stream()
                        .map(name -> problem("is missing", "missing").at(name).at(path.toArray()))
                        .toList());
            }
            if (extendsOneOf(cause, Set.of("StreamReadException"))
                    && !extendsOneOf(cause, Set.of("InputCoercionException"))) {
                Object at = get(cause, "getLocation");
                String position =
                        at == null ? "" : " (line " + get(at, "getLineNr") + ", column " + get(at, "getColumnNr") + ")";
                return Problems.copyOf(List.of(problem("the body is not valid JSON" + position, "json_invalid")));
            }
        }
        boolean isUnknown =
                causes.stream().anyMatch(cause -> extendsOneOf(cause, Set.of("UnrecognizedPropertyException")));
        String message = isUnknown
                ? "is not an allowed property"
                : path.isEmpty() ? "the body is missing or not as expected" : WRONG_TYPE;
        return Problems.copyOf(
                List.of(problem(message, isUnknown ? "unknown" : "type").at(path.toArray())));
    }

    private static Problem<String> problem(String message, String code) {
        return Problem.of(message).withCode(code);
    }

    private static List<Object> path(Throwable thrown) {
        if (thrown.getClass().getName().startsWith("kotlinx.serialization.")) {
            // Only the first line is used, because the rest quotes the input.
            Matcher path = KOTLINX_PATH.matcher(
                    String.valueOf(thrown.getMessage()).lines().findFirst().orElse(""));
            return path.find() ? segments(path.group(1)) : List.of();
        }
        List<Object> path = new ArrayList<>();
        if (extendsOneOf(thrown, Set.of("JacksonException")) && get(thrown, "getPath") instanceof List<?> steps) {
            for (Object step : steps) {
                Object name =
                        get(step, step.getClass().getName().startsWith("tools.") ? "getPropertyName" : "getFieldName");
                Object segment = name != null ? name : get(step, "getIndex");
                if (segment == null || (segment instanceof Integer index && index < 0)) {
                    break;
                }
                path.add(segment);
            }
        }
        return path;
    }

    /** Whether the class of {@code object}, or one that it extends, has one of these simple names. */
    public static boolean extendsOneOf(Object object, Set<String> names) {
        return Stream.<Class<?>>iterate(object.getClass(), Objects::nonNull, Class::getSuperclass)
                .anyMatch(type -> names.contains(type.getSimpleName()));
    }

    private static @Nullable Object get(Object target, String getter) {
        try {
            return target.getClass().getMethod(getter).invoke(target);
        } catch (ReflectiveOperationException absent) {
            return null;
        }
    }
}
