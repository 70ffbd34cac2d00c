package dev.resultant.internal.values;

import static dev.resultant.internal.model.ModelAccess.MODEL;
import static java.util.Objects.requireNonNullElse;

import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.internal.model.OneLine;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Hides an error's fields from an HTTP client. A generated message, which lists them, is replaced by the name of the
 * error's type.
 */
public final class PublicMessage {
    /**
     * Matches the start of a {@code toString} that comes from a record, a data class, Lombok, an IDE or {@code Object}.
     */
    private static final Pattern GENERATED =
            Pattern.compile("([\\p{L}\\w.$]+)(@\\p{XDigit}+| ?[\\[({](?:[\\p{L}\\w$]+=|[\\])}]$))");

    private PublicMessage() {}

    /** The core's rule for a message that was read, which goes by its text. */
    @FunctionalInterface
    public interface TextRule {
        /** The name to show, or null. {@code keys} has the keys of an error that is a map, and is null for a list. */
        @Nullable
        String generatedName(String message, @Nullable Collection<?> keys);
    }

    /** The message that a client may see. */
    public static String of(Problem<?> problem, TextRule rule) {
        Object error = MODEL.data(problem);
        String message = MODEL.givenMessage(problem) == null
                ? publicText(error, problem.message(), rule)
                : byText(problem, error, problem.message(), rule);
        Object original = problem.original();
        if (original == null) {
            return message;
        }
        // The problem was a warning in between, so its text may be that of the error that it had before.
        String text = original instanceof Problem<?> returned
                ? returned.message()
                : Problem.of(original).message();
        return message.contains(text)
                ? message.replace(text, publicText(original, text, rule))
                : byText(problem, original, message, rule);
    }

    private static String byText(Problem<?> problem, Object error, String message, TextRule rule) {
        boolean isList = error instanceof Collection || error.getClass().isArray();
        if (MODEL.isKnownToBeGiven(problem) || !(isList || error instanceof Map)) {
            return message;
        }
        String name = rule.generatedName(message, error instanceof Map<?, ?> fields ? fields.keySet() : null);
        return requireNonNullElse(name, message);
    }

    /** The display text of an error, or a name for its type if that text is generated. */
    private static String publicText(Object error, String text, TextRule rule) {
        if (error instanceof ProblemException caught) {
            return OneLine.listing(caught.problems().stream()
                    .map(problem -> MODEL.withStoredMessage(problem, of(problem, rule)))
                    .toList());
        }
        if (error instanceof CharSequence || error instanceof Enum || error instanceof Throwable) {
            return text;
        }
        return requireNonNullElse(nameIfGenerated(error, text), text);
    }

    private static @Nullable String nameIfGenerated(Object error, String message) {
        if (error instanceof Map && message.startsWith("{")) {
            return "object";
        }
        Class<?> type = error.getClass();
        if ((error instanceof Collection || type.isArray()) && message.startsWith("[")) {
            return "array";
        }
        boolean isTuple = error instanceof Optional
                || error instanceof Map.Entry
                || type.getName().matches("kotlin\\.(Pair|Triple)|dev\\.resultant\\.(kotlin\\.)?(Ok|Err)");
        if (!isTuple && !listsFields(type, message)) {
            return null;
        }
        return type.isAnonymousClass() ? "object" : type.getSimpleName();
    }

    private static boolean listsFields(Class<?> type, String message) {
        Matcher start = GENERATED.matcher(message);
        if (!start.lookingAt() || !start.group(1).endsWith(type.getSimpleName())) {
            return type.isAnonymousClass() && message.startsWith(type.getName());
        }
        if (type.isRecord() && KotlinClasses.dataProperties(type) == null) {
            return hasFinalToString(type);
        }
        // A text in the same style that leaves a property out was written by hand.
        List<Property> properties = Property.of(type);
        return properties == null || properties.stream().allMatch(property -> message.contains(property.name() + "="));
    }

    /** The compiler makes a record's generated {@code toString} final. */
    private static boolean hasFinalToString(Class<?> record) {
        try {
            return Modifier.isFinal(record.getMethod("toString").getModifiers());
        } catch (NoSuchMethodException impossible) {
            return true;
        }
    }
}
