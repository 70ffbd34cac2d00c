package dev.resultant.jackson2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import dev.resultant.internal.codec.Scalars;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a result's value, or its errors, as their declared type. It has a deserializer once it is resolved. */
record Target(
        JavaType type,
        @Nullable JsonDeserializer<Object> deserializer,
        @Nullable TypeDeserializer ids) {
    Target resolved(DeserializationContext context, @Nullable BeanProperty property) throws JsonMappingException {
        return new Target(
                type,
                context.findContextualValueDeserializer(type, property),
                context.getFactory().findTypeDeserializer(context.getConfig(), type));
    }

    @Nullable
    Object read(JsonParser parser, DeserializationContext context) throws IOException {
        JsonParser in = type.isJavaLangObject() ? new EveryDigit(parser) : parser;
        return ids == null
                ? requireNonNull(deserializer).deserialize(in, context)
                : requireNonNull(deserializer).deserializeWithType(in, context, ids);
    }

    @Nullable
    Object nullValue(DeserializationContext context) throws JsonMappingException {
        return requireNonNull(deserializer).getNullValue(context);
    }

    /** With no type to say otherwise, Jackson would round every fraction to a double. */
    private static final class EveryDigit extends JsonParserDelegate {
        EveryDigit(JsonParser parser) {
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
