package dev.resultant.internal.values;

import static dev.resultant.internal.model.ModelAccess.MODEL;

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

    public static <E> Problem<E> applied(Problem<E> problem) {
        Object error = MODEL.data(problem);
        if (error instanceof ProblemException caught && MODEL.givenMessage(problem) == null) {
            return problem.withMessage(OneLine.listing(
                    caught.problems().stream().map(PublicMessage::applied).toList()));
        }
        if (error instanceof CharSequence || error instanceof Enum || error instanceof Throwable) {
            return problem;
        }
        String name = nameIfGenerated(error, problem.message(), MODEL.givenMessage(problem) != null);
        return name == null ? problem : problem.withMessage(name);
    }

    private static @Nullable String nameIfGenerated(Object error, String message, boolean isGiven) {
        // An error that was read from JSON without a message has that JSON as its given message.
        if (error instanceof Map && message.startsWith("{")) {
            return "object";
        }
        Class<?> type = error.getClass();
        if ((error instanceof Collection || type.isArray()) && message.startsWith("[")) {
            return "array";
        }
        if (isGiven) {
            // A record that was read from JSON is a map, with the text that it had.
            Matcher start = GENERATED.matcher(message);
            boolean wasRecord = error instanceof Map<?, ?> fields
                    && start.lookingAt()
                    && fields.keySet().stream().allMatch(name -> message.contains(name + "="));
            return wasRecord ? start.group(1) : null;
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
