package dev.resultant.internal.codec;

import dev.resultant.internal.stored.Suggestions;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The "did you mean" for what Jackson refuses. It is empty if no word is near. */
public final class Hints {
    private static final String ENUM_VALUES = "accepted for Enum class: [";

    private Hints() {}

    /** Offers only a known key that the object does not have already. */
    public static String forKey(String key, @Nullable Collection<?> known, Predicate<String> isPresent) {
        if (known == null) {
            return "";
        }
        return Suggestions.didYouMean(
                key,
                known.stream().map(Object::toString).filter(isPresent.negate()).toList());
    }

    /** Jackson's message is the one place that has an enum's values as this mapper and its annotations spell them. */
    public static String forValue(@Nullable Object value, String message) {
        int list = message.lastIndexOf(ENUM_VALUES);
        if (!(value instanceof String word) || list < 0 || !message.endsWith("]")) {
            return "";
        }
        String values = message.substring(list + ENUM_VALUES.length(), message.length() - 1);
        return Suggestions.didYouMean(word, List.of(values.split(", ", -1)));
    }
}
