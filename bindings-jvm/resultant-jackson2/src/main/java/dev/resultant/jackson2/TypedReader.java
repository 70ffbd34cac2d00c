package dev.resultant.jackson2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.deser.BeanDeserializerFactory;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.util.Converter;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.resultant.internal.codec.Scalars;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a result's value, or its errors, as their declared type. It has a deserializer once it is resolved. */
record TypedReader(
        JavaType type,
        @Nullable JsonDeserializer<Object> deserializer,
        @Nullable TypeDeserializer ids,
        boolean idIsOptional,
        @Nullable Converter<Object, Object> converter,
        @Nullable BeanProperty nullRules) {
    TypedReader(JavaType type) {
        this(type, null, null, false, null, null);
    }

    TypedReader resolved(DeserializationContext context, @Nullable BeanProperty property) throws JsonMappingException {
        return new TypedReader(
                type, context.findContextualValueDeserializer(type, property), idsOf(type, context), false, null, null);
    }

    /** Makes the reader for a value whose property may have annotations for its content. */
    @SuppressWarnings("unchecked") // The annotation promises that the deserializer gives this class.
    static TypedReader of(Content content, BeanProperty property, DeserializationContext context)
            throws JsonMappingException {
        JsonDeserialize asked = content.member().getAnnotation(JsonDeserialize.class);
        JavaType type = asked == null ? content.type() : content.refined(asked.contentAs());
        // A different property is passed on, so that a nested result does not apply these annotations again.
        BeanProperty inner =
                new BeanProperty.Std(property.getFullName(), type, null, content.member(), property.getMetadata());
        Converter<Object, Object> converter = null;
        JsonDeserializer<Object> deserializer;
        if (asked != null
                && asked.contentUsing() != JsonDeserializer.None.class
                && content.isForValue(asked.contentUsing(), JsonDeserializer.class, 0)) {
            deserializer = (JsonDeserializer<Object>) context.handleSecondaryContextualization(
                    context.deserializerInstance(content.member(), asked.contentUsing()), inner, type);
        } else if (asked != null
                && asked.contentConverter() != Converter.None.class
                && content.isForValue(asked.contentConverter(), Converter.class, 1)) {
            converter = context.converterInstance(content.member(), asked.contentConverter());
            type = converter.getInputType(content.types());
            deserializer = context.findContextualValueDeserializer(type, null);
        } else {
            if (asked != null && asked.contentUsing() != JsonDeserializer.None.class) {
                type = type.withContentValueHandler(
                        context.deserializerInstance(content.member(), asked.contentUsing()));
            }
            deserializer = context.findContextualValueDeserializer(type, inner);
        }
        TypeDeserializer chosen = content.hasTypeId() && !content.refusesTypeId()
                ? BeanDeserializerFactory.instance.findPropertyContentTypeDeserializer(
                        context.getConfig(), content.asList(), content.member())
                : null;
        TypeDeserializer ids = chosen == null ? idsOf(type, context) : chosen;
        // Stored JSON may have the id of the value's class although the property refuses it.
        boolean idIsOptional = content.refusesTypeId() && ids != null;
        return new TypedReader(
                type, deserializer, ids == null ? null : ids.forProperty(inner), idIsOptional, converter, property);
    }

    private static @Nullable TypeDeserializer idsOf(JavaType type, DeserializationContext context)
            throws JsonMappingException {
        return context.getFactory().findTypeDeserializer(context.getConfig(), type);
    }

    @Nullable
    Object read(JsonParser parser, DeserializationContext context) throws IOException {
        if (!idIsOptional) {
            return read(parser, context, ids);
        }
        TokenBuffer tokens = context.bufferAsCopyOfValue(parser);
        try (JsonParser first = tokens.asParser(parser);
                JsonParser second = tokens.asParser(parser)) {
            first.nextToken();
            second.nextToken();
            try {
                return read(first, context, ids);
            } catch (MismatchedInputException noId) {
                return read(second, context, null);
            }
        }
    }

    private @Nullable Object read(JsonParser parser, DeserializationContext context, @Nullable TypeDeserializer typeIds)
            throws IOException {
        JsonParser in = type.isJavaLangObject() ? new ExactNumbers(parser) : parser;
        Object read = typeIds == null
                ? requireNonNull(deserializer).deserialize(in, context)
                : requireNonNull(deserializer).deserializeWithType(in, context, typeIds);
        return converter == null || read == null ? read : converter.convert(read);
    }

    @Nullable
    Object nullValue(DeserializationContext context) throws JsonMappingException {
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
        JsonSetter.Value asked = context.getAnnotationIntrospector().findSetterInfo(property.getMember());
        return asked == null ? Nulls.DEFAULT : asked.getContentNulls();
    }

    /** With no type to say otherwise, Jackson would round every fraction to a double. */
    private static final class ExactNumbers extends JsonParserDelegate {
        ExactNumbers(JsonParser parser) {
            super(parser);
        }

        @Override
        public NumberTypeFP getNumberTypeFP() throws IOException {
            NumberTypeFP kind = super.getNumberTypeFP();
            boolean digits = kind != NumberTypeFP.FLOAT32 && hasToken(JsonToken.VALUE_NUMBER_FLOAT) && !isNaN();
            return digits && !Scalars.fitsDouble(getText()) ? NumberTypeFP.BIG_DECIMAL : kind;
        }
    }
}
