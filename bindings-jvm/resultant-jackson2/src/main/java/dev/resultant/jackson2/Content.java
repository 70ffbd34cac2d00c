package dev.resultant.jackson2;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.type.TypeFactory;
import dev.resultant.internal.codec.Contents;
import dev.resultant.internal.codec.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A property that is itself a result. Its annotations for content apply to the value, as to the items of a list.
 *
 * <p>A result is not declared to Jackson as a reference type: default typing would then leave out its type id, and tools
 * that make schemas would describe it as its bare value.
 */
record Content(AnnotatedMember member, JavaType type, TypeFactory types) {
    /** Null unless {@code property} is declared as a result with a value of this type. */
    static @Nullable Content of(@Nullable BeanProperty property, JavaType type, TypeFactory types) {
        if (property == null || property instanceof BeanProperty.Std || property.getMember() == null) {
            return null;
        }
        JavaType declared = property.getType();
        Shape shape = Shape.of(declared.getRawClass());
        boolean isOwn = shape != null
                && shape.hasValue()
                && shape.valueType(declared.getBindings().getTypeParameters(), TypeFactory.unknownType())
                        .equals(type);
        return isOwn ? new Content(property.getMember(), type, types) : null;
    }

    /** Whether the property asks for a type id, and the value can carry it. An external one is a sibling of the result. */
    boolean hasTypeId() {
        JsonTypeInfo info = member.getAnnotation(JsonTypeInfo.class);
        return info != null && info.include() != JsonTypeInfo.As.EXTERNAL_PROPERTY;
    }

    /** Whether the property turns off the type id that the value's class asks for. */
    boolean refusesTypeId() {
        JsonTypeInfo info = member.getAnnotation(JsonTypeInfo.class);
        return info != null && info.use() == JsonTypeInfo.Id.NONE;
    }

    /** A list of the value's type, for which Jackson works out the type ids. */
    JavaType asList() {
        return types.constructCollectionType(List.class, type);
    }

    /** The value's type under {@code contentAs}. */
    JavaType refined(Class<?> as) {
        if (as == Void.class) {
            return type;
        }
        boolean isForItems = type.isContainerType() && !Contents.isForValue(as, type.getRawClass(), true);
        return isForItems ? type.withContentType(refined(type.getContentType(), as)) : refined(type, as);
    }

    private JavaType refined(JavaType declared, Class<?> as) {
        return as.isAssignableFrom(declared.getRawClass())
                ? types.constructGeneralizedType(declared, as)
                : types.constructSpecializedType(declared, as);
    }

    /** Whether {@code handler}, which takes its type as this parameter of {@code base}, is meant for the value. */
    boolean isForValue(Class<?> handler, Class<?> base, int parameter) {
        JavaType[] handled = types.findTypeParameters(types.constructType(handler), base);
        Class<?> raw = parameter < handled.length ? handled[parameter].getRawClass() : Object.class;
        return Contents.isForValue(raw, type.getRawClass(), type.isContainerType() || type.isReferenceType());
    }
}
