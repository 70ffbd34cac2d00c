package dev.resultant.jackson3;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Writes a result's value, or its errors, as if they were a property of their declared type. */
final class Slot {
    private final BeanProperty property;
    private final Map<Class<?>, Found> byClass = new ConcurrentHashMap<>();

    private record Found(
            ValueSerializer<Object> serializer, @Nullable TypeSerializer ids) {}

    /** The annotations of {@code member}, such as {@code JsonFormat}, apply. */
    Slot(String name, JavaType declared, @Nullable AnnotatedMember member) {
        property = new BeanProperty.Std(new PropertyName(name), declared, null, member, PropertyMetadata.STD_OPTIONAL);
    }

    void write(Object value, JsonGenerator generator, SerializationContext context) {
        Found found = byClass.get(value.getClass());
        if (found == null) {
            found = find(value.getClass(), context);
            byClass.put(value.getClass(), found);
        }
        if (found.ids == null) {
            found.serializer.serialize(value, generator, context);
        } else {
            found.serializer.serializeWithType(value, generator, context, found.ids);
        }
    }

    private Found find(Class<?> actual, SerializationContext context) {
        JavaType declared = property.getType();
        JavaType type = declared.hasGenericTypes()
                ? context.constructSpecializedType(declared, actual)
                : context.constructType(actual);
        TypeSerializer ids = context.findTypeSerializer(declared);
        if (ids == null && declared.isJavaLangObject()) {
            // Erased, as in a root result. The value then gets the type id that it would have as the root.
            ids = context.findTypeSerializer(type);
        }
        return new Found(context.findContentValueSerializer(type, property), ids);
    }
}
