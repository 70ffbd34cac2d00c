package dev.resultant.jackson3;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.resultant.internal.codec.Scalars;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.Converter;
import tools.jackson.databind.util.TokenBuffer;

/** Reads a result's value, or its errors, as their declared type. It has a deserializer once it is resolved. */
record TypedReader(
        JavaType type,
        @Nullable ValueDeserializer<Object> deserializer,
        @Nullable TypeDeserializer ids,
        boolean idIsOptional,
        @Nullable Converter<Object, Object> converter,
        @Nullable BeanProperty nullRules) {
    TypedReader(JavaType type) {
        this(type, null, null, false, null, null);
    }

    TypedReader resolved(DeserializationContext context, @Nullable BeanProperty property) {
        return new TypedReader(
                type, context.findContextualValueDeserializer(type, property), idsOf(type, context), false, null, null);
    }

    /** Makes the reader for a value whose property may have annotations for its content. */
    @SuppressWarnings("unchecked") // The annotation promises that the deserializer gives this class.
    static TypedReader of(Content content, BeanProperty property, DeserializationContext context) {
        JsonDeserialize asked = content.member().getAnnotation(JsonDeserialize.class);
        JavaType type = asked == null ? content.type() : content.refined(asked.contentAs());
        // A different property is passed on, so that a nested result does not apply these annotations again.
        BeanProperty inner =
                new BeanProperty.Std(property.getFullName(), type, null, content.member(), property.getMetadata());
        Converter<Object, Object> converter = null;
        ValueDeserializer<Object> deserializer;
        if (asked != null
                && asked.contentUsing() != ValueDeserializer.None.class
                && content.isForValue(asked.contentUsing(), ValueDeserializer.class, 0)) {
            deserializer = (ValueDeserializer<Object>) context.handleSecondaryContextualization(
                    context.deserializerInstance(content.member(), asked.contentUsing()), inner, type);
        } else if (asked != null
                && asked.contentConverter() != Converter.None.class
                && content.isForValue(asked.contentConverter(), Converter.class, 1)) {
            converter = context.converterInstance(content.member(), asked.contentConverter());
            type = converter.getInputType(content.types());
            deserializer = context.findContextualValueDeserializer(type, null);
        } else {
            if (asked != null && asked.contentUsing() != ValueDeserializer.None.class) {
                type = type.withContentValueHandler(
                        context.deserializerInstance(content.member(), asked.contentUsing()));
            }
            deserializer = context.findContextualValueDeserializer(type, inner);
        }
        TypeDeserializer chosen = content.hasTypeId() && !content.refusesTypeId()
                ? context.findPropertyContentTypeDeserializer(content.asList(), content.member())
                : null;
        TypeDeserializer ids = chosen == null ? idsOf(type, context) : chosen;
        // Stored JSON may have the id of the value's class although the property refuses it.
        boolean idIsOptional = content.refusesTypeId() && ids != null;
        return new TypedReader(
                type, deserializer, ids == null ? null : ids.forProperty(inner), idIsOptional, converter, property);
    }

    private static @Nullable TypeDeserializer idsOf(JavaType type, DeserializationContext context) {
        return context.findTypeDeserializer(type);
    }

    @Nullable
    Object read(JsonParser parser, DeserializationContext context) {
        if (!idIsOptional) {
            return read(parser, context, ids);
        }
        TokenBuffer tokens = context.bufferAsCopyOfValue(parser);
        try (JsonParser first = tokens.asParser(context, parser);
                JsonParser second = tokens.asParser(context, parser)) {
            first.nextToken();
            second.nextToken();
            try {
                return read(first, context, ids);
            } catch (MismatchedInputException noId) {
                return read(second, context, null);
            }
        }
    }

    private @Nullable Object read(
            JsonParser parser, DeserializationContext context, @Nullable TypeDeserializer typeIds) {
        JsonParser in = type.isJavaLangObject() ? new ExactNumbers(parser) : parser;
        Object read = typeIds == null
                ? requireNonNull(deserializer).deserialize(in, context)
                : requireNonNull(deserializer).deserializeWithType(in, context, typeIds);
        return converter == null || read == null ? read : converter.convert(context, read);
    }

    @Nullable
    Object nullValue(DeserializationContext context) {
        Nulls rule = nullRules == null ? null : ownContentNulls(nullRules, context);
        if (nullRules != null && rule == Nulls.FAIL) {
            throw InvalidNullException.from(context, nullRules.getFullName(), type);
        }
        return rule == Nulls.AS_EMPTY
                ? requireNonNull(deserializer).getEmptyValue(context)
                : requireNonNull(deserializer).getNullValue(context);
    }

    /** The property's metadata would include the mapper's default for collections, which must not spoil a stored null. */
    private static Nulls ownContentNulls(BeanProperty property, DeserializationContext context) {
        JsonSetter.Value asked =
                context.getAnnotationIntrospector().findSetterInfo(context.getConfig(), property.getMember());
        return asked == null ? Nulls.DEFAULT : asked.getContentNulls();
    }

    /** With no type to say otherwise, Jackson would round every fraction to a double. */
    private static final class ExactNumbers extends JsonParserDelegate {
        ExactNumbers(JsonParser parser) {
            super(parser);
        }

        @Override
        public NumberTypeFP getNumberTypeFP() {
            NumberTypeFP kind = super.getNumberTypeFP();
            boolean digits = kind != NumberTypeFP.FLOAT32 && hasToken(JsonToken.VALUE_NUMBER_FLOAT) && !isNaN();
            return digits && !Scalars.fitsDouble(getString()) ? NumberTypeFP.BIG_DECIMAL : kind;
        }
    }
}
