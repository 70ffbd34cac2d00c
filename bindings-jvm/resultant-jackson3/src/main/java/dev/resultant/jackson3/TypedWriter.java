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
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.util.Converter;

/** Writes a result's value, or its errors, as if they were a property of their declared type. */
final class TypedWriter {
    private final BeanProperty property;
    private final Map<Class<?>, Found> byClass = new ConcurrentHashMap<>();

    // What the annotations of a property that is a result ask for.
    private @Nullable Converter<Object, Object> converter;
    private @Nullable ValueSerializer<Object> chosen;
    private @Nullable TypeSerializer chosenIds;
    private boolean isStatic;

    private record Found(
            ValueSerializer<Object> serializer, @Nullable TypeSerializer ids) {}

    /** The annotations of {@code member}, such as {@code JsonFormat}, apply. */
    TypedWriter(String name, JavaType declared, @Nullable AnnotatedMember member) {
        property = new BeanProperty.Std(new PropertyName(name), declared, null, member, PropertyMetadata.STD_OPTIONAL);
    }

    /** Makes the writer for a value whose property may have annotations for its content. */
    static TypedWriter of(Content content, SerializationContext context) {
        AnnotatedMember member = content.member();
        JsonSerialize asked = member.getAnnotation(JsonSerialize.class);
        TypedWriter writer = new TypedWriter("value", content.type(), member);
        if (asked != null
                && asked.contentUsing() != ValueSerializer.None.class
                && content.isForValue(asked.contentUsing(), ValueSerializer.class, 0)) {
            writer.chosen = context.handleSecondaryContextualization(
                    context.serializerInstance(member, asked.contentUsing()), writer.property);
        } else if (asked != null
                && asked.contentConverter() != Converter.None.class
                && content.isForValue(asked.contentConverter(), Converter.class, 0)) {
            Converter<Object, Object> converter = context.converterInstance(member, asked.contentConverter());
            writer = new TypedWriter("value", converter.getOutputType(content.types()), null);
            writer.converter = converter;
        } else if (asked != null && asked.contentAs() != Void.class) {
            JavaType refined = content.refined(asked.contentAs());
            writer = new TypedWriter("value", refined.withStaticTyping(), member);
            writer.isStatic = true;
        }
        if (content.hasTypeId()) {
            writer.chosenIds = context.getConfig()
                    .getTypeResolverProvider()
                    .findPropertyContentTypeSerializer(context, member, content.asList());
        }
        return writer;
    }

    void write(Object given, JsonGenerator generator, SerializationContext context) {
        Object value = converter == null ? given : converter.convert(context, given);
        if (value == null) {
            generator.writeNull();
            return;
        }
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
        JavaType type = isStatic
                ? declared
                : declared.hasGenericTypes()
                        ? context.constructSpecializedType(declared, actual)
                        : context.constructType(actual);
        TypeSerializer ids = chosenIds != null ? chosenIds : context.findTypeSerializer(declared);
        if (ids == null && declared.isJavaLangObject() && chosen == null) {
            // The type is erased, as in a root result. The value then gets the type id that it would have as the root.
            ids = context.findTypeSerializer(type);
        }
        return new Found(chosen != null ? chosen : context.findContentValueSerializer(type, property), ids);
    }
}
