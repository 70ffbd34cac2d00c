package dev.resultant.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resultant.internal.support.Reflection;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads Kotlin's data classes and value classes with Java's reflection, since this module has no dependencies.
 *
 * <p>A property whose type is a value class is stored as the wrapped value, so a {@code UInt} looks like an {@code int}.
 * Kotlin's binary interface ends such an accessor's name with a hash of the type, which tells them apart. A class with a
 * property whose type cannot be told is refused.
 */
final class KotlinClasses {
    private static final ClassValue<Optional<Property>> WRAPPED = new ClassValue<>() {
        @Override
        protected Optional<Property> computeValue(Class<?> type) {
            return Optional.ofNullable(findWrapped(type));
        }
    };

    private KotlinClasses() {}

    /** The properties of a data class's constructor, none for a data object, and null for any other class. */
    static @Nullable List<Property> dataProperties(Class<?> type) {
        if (metadata(type) == null || method(type, "box") != null) {
            return null;
        }
        if (isDataObject(type)) {
            return List.of();
        }
        if (method(type, "copy") == null || method(type, "component1") == null) {
            return null;
        }
        List<Property> properties = new ArrayList<>();
        int number = 1;
        for (Field field : fields(type)) {
            Method component = method(type, "component" + number++);
            if (component == null) {
                break;
            }
            Property property = property(type, field.getName(), component, component);
            if (property == null || component.getReturnType() != field.getType()) {
                return null;
            }
            if (type.isRecord() || !Modifier.isTransient(field.getModifiers())) {
                properties.add(property);
            }
        }
        return List.copyOf(properties);
    }

    /** The one property of a value class, or null for any other class. */
    static @Nullable Property wrapped(Class<?> type) {
        return WRAPPED.get(type).orElse(null);
    }

    private static @Nullable Property findWrapped(Class<?> type) {
        Method unbox = metadata(type) == null ? null : method(type, "unbox");
        if (unbox == null || fields(type).size() != 1) {
            return null;
        }
        String name = fields(type).get(0).getName();
        Method getter = method(type, "get" + Character.toUpperCase(name.charAt(0)) + name.substring(1));
        if (getter != null) {
            return property(type, name, unbox, getter);
        }
        // A private property has no getter to name its type.
        boolean mayWrapAnother = valueClassesNamedBy(type).stream()
                .anyMatch(other -> other != type && fields(other).get(0).getType() == unbox.getReturnType());
        return mayWrapAnother ? null : new Property(name, unbox, null);
    }

    /** {@code named} is the accessor whose name may end with the hash of a value class. */
    private static @Nullable Property property(Class<?> owner, String name, Method accessor, Method named) {
        int dash = named.getName().indexOf('-');
        if (dash < 0 || method(accessor.getReturnType(), "box") != null) {
            return new Property(name, accessor, null);
        }
        for (Class<?> candidate : valueClassesNamedBy(owner)) {
            for (String nullable : List.of("", "?")) {
                if (named.getName().startsWith(hash(":L" + candidate.getCanonicalName() + nullable + ";"), dash + 1)) {
                    return new Property(name, accessor, method(candidate, "box"));
                }
            }
        }
        return null;
    }

    private static String hash(String signature) {
        try {
            byte[] digest = MessageDigest.getInstance("MD5").digest(signature.getBytes(UTF_8));
            return Base64.getUrlEncoder().withoutPadding().encodeToString(Arrays.copyOf(digest, 5));
        } catch (NoSuchAlgorithmException disabled) {
            return "no method's name has this";
        }
    }

    /** The metadata's table of strings has the descriptor of every type that the class's declarations use. */
    private static List<Class<?>> valueClassesNamedBy(Class<?> type) {
        Annotation metadata = metadata(type);
        List<Class<?>> found = new ArrayList<>();
        if (metadata != null && Reflection.get(metadata.annotationType(), metadata, "d2") instanceof String[] strings) {
            for (String string : strings) {
                Class<?> named = string.startsWith("L") && string.endsWith(";") ? load(string, type) : null;
                if (named != null && method(named, "box") != null) {
                    found.add(named);
                }
            }
        }
        return found;
    }

    private static @Nullable Class<?> load(String descriptor, Class<?> user) {
        try {
            String name = descriptor.substring(1, descriptor.length() - 1).replace('/', '.');
            Class<?> loaded = Class.forName(name, false, user.getClassLoader());
            return metadata(loaded) == null ? null : loaded;
        } catch (ClassNotFoundException | LinkageError absent) {
            return null;
        }
    }

    private static boolean isDataObject(Class<?> type) {
        return Arrays.stream(type.getDeclaredFields())
                        .anyMatch(field -> field.getName().equals("INSTANCE") && field.getType() == type)
                && List.of("toString", "equals", "hashCode").stream().allMatch(name -> method(type, name) != null);
    }

    /** In the order of their declarations, which puts the constructor's properties first. */
    private static List<Field> fields(Class<?> type) {
        return Arrays.stream(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .toList();
    }

    /** Kotlin adds {@code -hash} to a name for value classes, {@code -impl} for their own, and {@code $module} if internal. */
    private static @Nullable Method method(Class<?> type, String name) {
        boolean isBoxing = name.equals("box") || name.equals("unbox");
        for (Method method : type.getDeclaredMethods()) {
            String full = method.getName();
            boolean hasName = isBoxing
                    ? full.equals(name + "-impl")
                    : full.equals(name) || full.startsWith(name + "-") || full.startsWith(name + "$");
            if (hasName && !method.isBridge()) {
                method.trySetAccessible();
                return method;
            }
        }
        return null;
    }

    private static @Nullable Annotation metadata(Class<?> type) {
        return Arrays.stream(type.getDeclaredAnnotations())
                .filter(annotation -> annotation.annotationType().getName().equals("kotlin.Metadata"))
                .findAny()
                .orElse(null);
    }
}
