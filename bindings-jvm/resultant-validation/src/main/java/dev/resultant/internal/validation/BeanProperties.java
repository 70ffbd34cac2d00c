package dev.resultant.internal.validation;

import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The properties of beans and records, by reflection. */
final class BeanProperties {
    /** It is matched by name, since Jackson need not be on the class path. Jackson 2 and 3 share it. */
    private static final String JSON_PROPERTY = "com.fasterxml.jackson.annotation.JsonProperty";

    private BeanProperties() {}

    /** The name that {@code @JsonProperty} gives the property on its field, its methods or a constructor's parameter. */
    static String jsonName(Class<?> type, String property) {
        Stream<? extends AnnotatedElement> parameters = Arrays.stream(type.getDeclaredConstructors())
                .flatMap(constructor -> Arrays.stream(constructor.getParameters()))
                .filter(parameter -> parameter.getName().equals(property));
        return Stream.of(fields(type, property), methods(type, property, 0), methods(type, property, 1), parameters)
                .flatMap(elements -> elements.flatMap(element -> Arrays.stream(element.getAnnotations())))
                .map(BeanProperties::nameIn)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(property);
    }

    /** The property's value, or null if it cannot be read. */
    static @Nullable Object value(Object bean, String property) {
        AccessibleObject member = Stream.concat(
                        fields(bean.getClass(), property), methods(bean.getClass(), property, 0))
                .filter(AccessibleObject::trySetAccessible)
                .findFirst()
                .orElse(null);
        try {
            return member instanceof Field field
                    ? field.get(bean)
                    : member instanceof Method getter ? getter.invoke(bean) : null;
        } catch (ReflectiveOperationException unreadable) {
            return null;
        }
    }

    private static String nameIn(Annotation annotation) {
        Class<?> type = annotation.annotationType();
        try {
            return type.getName().equals(JSON_PROPERTY)
                    ? (String) type.getMethod("value").invoke(annotation)
                    : "";
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("@JsonProperty has no value", e);
        }
    }

    private static Stream<Field> fields(Class<?> type, String property) {
        return withSuperclasses(type)
                .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
                .filter(field -> field.getName().equals(property));
    }

    /** The property's getters if {@code parameters} is 0, and its setters if it is 1. */
    private static Stream<Method> methods(Class<?> type, String property, int parameters) {
        String capital = property.isEmpty() ? "" : Character.toUpperCase(property.charAt(0)) + property.substring(1);
        var names = parameters == 0
                ? Arrays.asList(property, "get" + capital, "is" + capital)
                : Arrays.asList("set" + capital);
        return withSuperclasses(type)
                .flatMap(each -> Arrays.stream(each.getDeclaredMethods()))
                .filter(method -> method.getParameterCount() == parameters && names.contains(method.getName()));
    }

    private static Stream<Class<?>> withSuperclasses(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass);
    }
}
