package dev.resultant.internal.values;

import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;

/**
 * Which rule writes the values of a class that is not a number. The answer is cached, because a test for an interface that a class lacks
 * searches all that it has.
 */
public enum ValueKind {
    TEXT,
    BOOLEAN,
    ENUM,
    BYTES,
    PROBLEMS,
    COLLECTION,
    MAP,
    ARRAY,
    RESULT,
    PROBLEM,
    THROWABLE,
    OTHER;

    private static final ValueKind[] ALL = values();

    /** It holds ordinals, since a constant that was stored on a class of the JDK would keep our class loader alive. */
    private static final ClassValue<Integer> BY_CLASS = new ClassValue<>() {
        @Override
        @SuppressWarnings("EnumOrdinal")
        protected Integer computeValue(Class<?> type) {
            return find(type).ordinal();
        }
    };

    public static ValueKind of(Object value) {
        return ALL[BY_CLASS.get(value.getClass())];
    }

    /** The first kind that fits. */
    private static ValueKind find(Class<?> type) {
        return Arrays.stream(ALL).filter(kind -> kind.fits(type)).findFirst().orElseThrow();
    }

    private boolean fits(Class<?> type) {
        return switch (this) {
            case TEXT -> CharSequence.class.isAssignableFrom(type) || type == Character.class;
            case BOOLEAN -> type == Boolean.class;
            case ENUM -> Enum.class.isAssignableFrom(type);
            case BYTES -> type == byte[].class;
            case PROBLEMS -> type == Problems.class;
            case COLLECTION -> Collection.class.isAssignableFrom(type);
            case MAP -> Map.class.isAssignableFrom(type);
            case ARRAY -> type.isArray();
            case RESULT -> Result.class.isAssignableFrom(type);
            case PROBLEM -> type == Problem.class;
            case THROWABLE -> Throwable.class.isAssignableFrom(type);
            case OTHER -> true;
        };
    }
}
