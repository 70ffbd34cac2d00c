package dev.resultant.internal.http;

import static dev.resultant.internal.http.Exceptions.extendsOneOf;
import static java.util.Objects.requireNonNullElse;

import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Problems;
import dev.resultant.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Problems for what a framework could not bind. A mapper's own messages name the server's classes, so these say only what
 * is wrong and where. The mappers are known by name, since any of them may be absent.
 */
public final class InvalidRequest {
    public static final String WRONG_TYPE = "has the wrong type or format";

    public static final Problem<String> MISTYPED = problem(WRONG_TYPE, "type");
    public static final Problem<String> UNKNOWN = problem("is not an allowed property", "unknown");
    public static final Problem<String> NOT_JSON = problem("the body is not valid JSON", "json_invalid");
    private static final Problem<String> MISSING = problem("is missing", "missing");
    private static final Problem<String> UNEXPECTED = problem("the body is missing or not as expected", "type");

    /** Jackson has a class of its own for a null that is refused, but not for a required or primitive member. */
    private static final Pattern JACKSON_MISSING =
            Pattern.compile("Missing required creator property|Cannot (map|coerce) `null` ");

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
        return Exceptions.causes(thrown).stream()
                .anyMatch(cause -> extendsOneOf(cause, Set.of("InvalidDefinitionException")));
    }

    /** What Jackson 2, Jackson 3 or kotlinx.serialization found wrong with a body. */
    public static Problems<?> body(Throwable thrown) {
        List<Throwable> causes = Exceptions.causes(thrown);
        List<Object> path = path(thrown);
        for (Throwable cause : causes) {
            if (cause instanceof ProblemException refusal) {
                return Result.fromProblems(refusal.problems())
                        .at(path.toArray())
                        .problems();
            }
            if (extendsOneOf(cause, Set.of("MissingFieldException"))
                    && get(cause, "getMissingFields") instanceof List<?> names) {
                return Problems.copyOf(names.stream()
                        .map(name -> MISSING.at(name).at(path.toArray()))
                        .toList());
            }
            if (isSyntaxError(cause)) {
                Object at = get(cause, "getLocation");
                String position =
                        at == null ? "" : " (line " + get(at, "getLineNr") + ", column " + get(at, "getColumnNr") + ")";
                return Problems.copyOf(List.of(problem(NOT_JSON.message() + position, "json_invalid")));
            }
        }
        return Problems.copyOf(List.of(mismatch(causes, path)));
    }

    private static Problem<String> mismatch(List<Throwable> causes, List<Object> path) {
        for (Throwable cause : causes) {
            if (KotlinxMessage.isFromKotlinx(cause)) {
                return requireNonNullElse(new KotlinxMessage(cause).problem(), UNEXPECTED);
            }
            if (extendsOneOf(cause, Set.of("UnrecognizedPropertyException"))) {
                return UNKNOWN.at(path.toArray());
            }
            if (!path.isEmpty() && isMissing(cause)) {
                return MISSING.at(path.toArray());
            }
        }
        return path.isEmpty() ? UNEXPECTED : MISTYPED.at(path.toArray());
    }

    /** Whether Jackson's parser found that the text is not JSON. */
    public static boolean isSyntaxError(Throwable thrown) {
        return extendsOneOf(thrown, Set.of("StreamReadException"))
                && !extendsOneOf(thrown, Set.of("InputCoercionException"));
    }

    private static boolean isMissing(Throwable thrown) {
        return extendsOneOf(thrown, Set.of("InvalidNullException", "MissingKotlinParameterException"))
                || (extendsOneOf(thrown, Set.of("MismatchedInputException"))
                        && JACKSON_MISSING
                                .matcher(String.valueOf(thrown.getMessage()))
                                .lookingAt());
    }

    private static Problem<String> problem(String message, String code) {
        return Problem.of(message).withCode(code);
    }

    /** Where the mapper was, by the first of the exception and its causes that says. */
    public static List<Object> path(Throwable thrown) {
        return Exceptions.causes(thrown).stream()
                .map(cause ->
                        KotlinxMessage.isFromKotlinx(cause) ? new KotlinxMessage(cause).path() : jacksonPath(cause))
                .filter(steps -> !steps.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static List<Object> jacksonPath(Throwable thrown) {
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

    private static @Nullable Object get(Object target, String getter) {
        try {
            return target.getClass().getMethod(getter).invoke(target);
        } catch (ReflectiveOperationException absent) {
            return null;
        }
    }
}
