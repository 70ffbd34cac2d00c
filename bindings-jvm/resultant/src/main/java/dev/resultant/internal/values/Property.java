package dev.resultant.internal.values;

import dev.resultant.internal.support.Throwables;
import dev.resultant.internal.support.Unicode;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A component of a record or of a Kotlin data class. */
public final class Property {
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

    private static final Object[] NO_ARGUMENTS = {};

    private final String name;
    private final byte[] utf8Name;
    private final Method accessor;
    private final @Nullable Method box;

    /** For a property whose type is a Kotlin value class, {@code box} makes that from what the accessor gives. */
    Property(String name, Method accessor, @Nullable Method box) {
        this.name = name;
        this.utf8Name = Unicode.utf8(name);
        this.accessor = accessor;
        this.box = box;
        accessor.trySetAccessible();
    }

    /** The components in order, or null if this is not a record, a data class or a data object. */
    public static @Nullable List<Property> of(Class<?> type) {
        return BY_CLASS.get(type).orElse(null);
    }

    public String name() {
        return name;
    }

    /** The name in UTF-8. The caller must not change the array. */
    public byte[] utf8Name() {
        return utf8Name;
    }

    public @Nullable Object read(Object owner) throws IllegalAccessException {
        try {
            Object value = accessor.invoke(owner, NO_ARGUMENTS);
            return box == null || value == null ? value : box.invoke(null, value);
        } catch (InvocationTargetException e) {
            throw Throwables.rethrow(e.getTargetException());
        }
    }
}
