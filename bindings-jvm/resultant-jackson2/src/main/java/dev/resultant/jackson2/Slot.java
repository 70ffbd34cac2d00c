package dev.resultant.jackson2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.PropertyMetadata;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Writes a result's value, or its errors, as if they were a property of their declared type. */
final class Slot {
    private final BeanProperty property;
    private final Map<Class<?>, Found> byClass = new ConcurrentHashMap<>();

    private record Found(
            JsonSerializer<Object> serializer, @Nullable TypeSerializer ids) {}

    /** The annotations of {@code member}, such as {@code JsonFormat}, apply. */
    Slot(String name, JavaType declared, @Nullable AnnotatedMember member) {
        property = new BeanProperty.Std(new PropertyName(name), declared, null, member, PropertyMetadata.STD_OPTIONAL);
    }

    void write(Object value, JsonGenerator generator, SerializerProvider context) throws IOException {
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

    private Found find(Class<?> actual, SerializerProvider context) throws IOException {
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
