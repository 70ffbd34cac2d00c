package dev.resultant;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A component of a record or of a Kotlin data class.
 *
 * @param box for a property whose type is a Kotlin value class, makes that from what the accessor gives
 */
record Property(String name, Method accessor, @Nullable Method box) {
    private static final ClassValue<Optional<List<Property>>> BY_CLASS = new ClassValue<>() {
        @Override
        protected Optional<List<Property>> computeValue(Class<?> type) {
            List<Property> properties = KotlinClasses.dataProperties(type);
            if (properties == null && type.isRecord()) {
                properties = Arrays.stream(type.getRecordComponents())
                        .map(component -> new Property(component.getName(), component.getAccessor(), null))
                        .toList();
            }
            return Optional.ofNullable(properties);
        }
    };

    Property {
        accessor.trySetAccessible();
    }

    /** The components in order, or null if this is not a record, a data class or a data object. */
    static @Nullable List<Property> of(Class<?> type) {
        return BY_CLASS.get(type).orElse(null);
    }

    @Nullable
    Object read(Object owner) throws IllegalAccessException {
        try {
            Object value = accessor.invoke(owner);
            return box == null || value == null ? value : box.invoke(null, value);
        } catch (InvocationTargetException e) {
            throw Throwables.unchanged(e.getTargetException());
        }
    }
}
