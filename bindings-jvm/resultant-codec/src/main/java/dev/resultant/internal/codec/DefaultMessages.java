package dev.resultant.internal.codec;

import dev.resultant.Problem;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Stops a problem's message from showing the fields of its error that the framework hides.
 *
 * <p>A message that was not given is the error's {@code toString}, which for a record shows every field. Frameworks
 * hide fields in many ways, so the fields are compared with what the framework wrote. If the message shows one that is
 * not there, the type's name and the mapped error take its place.
 */
final class DefaultMessages {
    /** Deeper than this, a field counts as hidden. It ends the walk of an error that holds itself. */
    private static final int DEEPEST = 12;

    private static final Pattern GENERATED = Pattern.compile("([^\\s\\[({]*) ?[\\[({]");

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            for (Class<?> owner = type; owner != null && !isLibrary(owner); owner = owner.getSuperclass()) {
                Arrays.stream(owner.getDeclaredFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                        .filter(Field::trySetAccessible)
                        .forEach(fields::add);
            }
            return List.copyOf(fields);
        }
    };

    private final String message;

    private DefaultMessages(String message) {
        this.message = message;
    }

    /** The message to write beside {@code data}, which is null if the error is not written. */
    static <X extends Exception> String toWrite(Problem<?> problem, @Nullable Data<X> data) throws X {
        String message = problem.message();
        Object error = Objects.requireNonNullElse(problem.original(), problem.error());
        if (isLeaf(error) || !listsFields(message, error) || !message.equals(error.toString())) {
            return message;
        }
        var check = new DefaultMessages(message);
        if (data == null) {
            return check.showsIgnored(error, 0) ? error.getClass().getSimpleName() : message;
        }
        return check.showsOnly(error, data.tree(), 0)
                ? message
                : error.getClass().getSimpleName() + data.json();
    }

    /** Whether {@link #toWrite} made this message, which then counts as not given. */
    static boolean isReplacement(String message, Object error) {
        String name = error.getClass().getSimpleName();
        return !isLeaf(error)
                && ((message.startsWith(name + "{\"") && message.endsWith("}")) || message.equals(name + "{}"));
    }

    /** Whether it starts as generated text does: {@code Name[}, {@code Name(}, or a bracket alone. */
    private static boolean listsFields(String message, Object error) {
        Matcher start = GENERATED.matcher(message);
        return start.lookingAt()
                && (start.group(1).isEmpty()
                        || start.group(1).endsWith(error.getClass().getSimpleName()));
    }

    /** Whether {@code written} has all that the message shows of {@code value}. */
    private boolean showsOnly(@Nullable Object value, @Nullable Object written, int depth) {
        if (value instanceof Optional<?> optional) {
            return showsOnly(optional.orElse(null), written, depth + 1);
        }
        if (value == null || !isShown(value)) {
            return true;
        }
        if (depth > DEEPEST) {
            return false;
        }
        Object wrapped = insideTypeId(written);
        if (wrapped != null && showsOnly(value, wrapped, depth + 1)) {
            return true;
        }
        if (isLeaf(value)) {
            return written == null ? value.toString().matches("Optional\\w+\\.empty") : !isMasked(value, written);
        }
        List<?> items = written instanceof List<?> list ? list : List.of();
        if (value instanceof Collection<?> given) {
            int index = 0;
            for (Object item : given) {
                if (!showsOnly(item, index < items.size() ? items.get(index++) : null, depth + 1)) {
                    return false;
                }
            }
            return true;
        }
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        if (written instanceof Map<?, ?> object) {
            object.forEach((name, member) -> members.put(loose(name), member));
        }
        Collection<?> unnamed =
                written instanceof Map ? members.values() : written instanceof List ? items : Arrays.asList(written);
        for (Map.Entry<String, @Nullable Object> field : fields(value).entrySet()) {
            Object inner = field.getValue();
            boolean isWritten = members.containsKey(field.getKey())
                    ? showsOnly(inner, members.get(field.getKey()), depth + 1)
                    : showsOnly(inner, null, depth + 1) || isAmong(inner, unnamed, written, depth + 1);
            if (!isWritten) {
                return false;
            }
        }
        return true;
    }

    /** What {@code written} holds, if it may be a type id around a value. */
    private static @Nullable Object insideTypeId(@Nullable Object written) {
        if (written instanceof Map<?, ?> object && object.size() == 1) {
            return object.values().iterator().next() instanceof Map<?, ?> inner ? inner : null;
        }
        return written instanceof List<?> pair && pair.size() == 2 && pair.get(0) instanceof String
                ? pair.get(1)
                : null;
    }

    /** Whether a field with no member of its name was renamed, or unwrapped into {@code parent}. */
    private boolean isAmong(@Nullable Object value, Collection<?> members, @Nullable Object parent, int depth) {
        if (value == null || isLeaf(value)) {
            return members.stream().anyMatch(member -> isSame(value, member));
        }
        return members.stream().anyMatch(member -> showsOnly(value, member, depth)) || showsOnly(value, parent, depth);
    }

    /**
     * Whether the value has an ignored field. There is no written form to compare with, so only annotations are
     * checked.
     */
    private boolean showsIgnored(@Nullable Object value, int depth) {
        if (value == null || isLeaf(value) || depth > DEEPEST) {
            return false;
        }
        boolean ignoresOne = FIELDS.get(value.getClass()).stream()
                .anyMatch(field -> isIgnored(field) && isShown(read(field, value)));
        Collection<?> inner =
                value instanceof Collection<?> items ? items : fields(value).values();
        return ignoresOne || inner.stream().anyMatch(each -> isShown(each) && showsIgnored(each, depth + 1));
    }

    private static boolean isIgnored(Field field) {
        return hasJsonIgnore(field)
                || Arrays.stream(field.getDeclaringClass().getDeclaredMethods())
                        .filter(method ->
                                loose(method.getName()).replaceFirst("^get", "").equals(loose(field.getName())))
                        .anyMatch(DefaultMessages::hasJsonIgnore);
    }

    private static boolean hasJsonIgnore(AnnotatedElement element) {
        return Arrays.stream(element.getAnnotations())
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals("JsonIgnore"));
    }

    private boolean isShown(@Nullable Object value) {
        String text = value == null ? null : value.toString();
        return text != null && !text.isEmpty() && message.contains(text);
    }

    /** Only a text or a number can be recognised as masked, because a date or an enum has many valid written forms. */
    private static boolean isMasked(Object value, Object written) {
        boolean changesType = value instanceof Number && written instanceof Number;
        return (value instanceof CharSequence || value instanceof Number) && !changesType && !isSame(value, written);
    }

    private static boolean isSame(@Nullable Object value, @Nullable Object written) {
        if (String.valueOf(value).equals(String.valueOf(written))) {
            return true;
        }
        try {
            return value instanceof Number
                    && new BigDecimal(value.toString()).compareTo(new BigDecimal(String.valueOf(written))) == 0;
        } catch (NumberFormatException notANumber) {
            return false;
        }
    }

    /** The entries of a map, or else the fields, by their loose names. */
    private static Map<String, @Nullable Object> fields(Object value) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) -> fields.put(loose(key), member));
        } else {
            FIELDS.get(value.getClass()).forEach(field -> fields.put(loose(field.getName()), read(field, value)));
        }
        return fields;
    }

    private static @Nullable Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("the field was made accessible", e);
        }
    }

    /** Naming strategies change case and separators. */
    private static String loose(@Nullable Object name) {
        return String.valueOf(name).replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
    }

    private static boolean isLeaf(Object value) {
        return value instanceof Enum
                || value instanceof Throwable
                || Shape.of(value.getClass()) != null
                || !(value instanceof Collection
                        || value instanceof Map
                        || value instanceof Optional
                        || !FIELDS.get(value.getClass()).isEmpty());
    }

    private static boolean isLibrary(Class<?> type) {
        return type.getName().startsWith("java.") || type.getName().startsWith("kotlin.time.");
    }
}
