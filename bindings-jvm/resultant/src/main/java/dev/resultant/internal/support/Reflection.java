package dev.resultant.internal.support;

import org.jspecify.annotations.Nullable;

/** Calls the public getters of types that this module cannot name. What cannot be called gives null. */
public final class Reflection {
    private Reflection() {}

    public static @Nullable Object get(@Nullable Class<?> type, @Nullable Object target, String getter) {
        try {
            return type == null || target == null
                    ? null
                    : type.getMethod(getter).invoke(target);
        } catch (ReflectiveOperationException unknown) {
            return null;
        }
    }

    /** The type that a getter is declared to return, which is public where the class of its value may not be. */
    public static @Nullable Class<?> typeOf(Class<?> type, String getter) {
        try {
            return type.getMethod(getter).getReturnType();
        } catch (NoSuchMethodException unknown) {
            return null;
        }
    }

    /** The class of this name that {@code object} extends. */
    public static @Nullable Class<?> superclass(Object object, String name) {
        Class<?> type = object.getClass();
        while (type != null && !type.getName().equals(name)) {
            type = type.getSuperclass();
        }
        return type;
    }
}
