package dev.resultant.jackson3;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.codec.Scalars;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Reads a result's value, or its errors, as their declared type. It has a deserializer once it is resolved. */
record Target(
        JavaType type,
        @Nullable ValueDeserializer<Object> deserializer,
        @Nullable TypeDeserializer ids) {
    Target resolved(DeserializationContext context, @Nullable BeanProperty property) {
        return new Target(
                type, context.findContextualValueDeserializer(type, property), context.findTypeDeserializer(type));
    }

    @Nullable
    Object read(JsonParser parser, DeserializationContext context) {
        JsonParser in = type.isJavaLangObject() ? new EveryDigit(parser) : parser;
        return ids == null
                ? requireNonNull(deserializer).deserialize(in, context)
                : requireNonNull(deserializer).deserializeWithType(in, context, ids);
    }

    @Nullable
    Object nullValue(DeserializationContext context) {
        return requireNonNull(deserializer).getNullValue(context);
    }

    /** With no type to say otherwise, Jackson would round every fraction to a double. */
    private static final class EveryDigit extends JsonParserDelegate {
        EveryDigit(JsonParser parser) {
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
