package dev.resultant.micronaut;

import io.micronaut.core.type.Argument;
import io.micronaut.serde.Decoder;
import io.micronaut.serde.Deserializer;
import io.micronaut.serde.Deserializer.DecoderContext;
import io.micronaut.serde.Encoder;
import io.micronaut.serde.Serializer;
import io.micronaut.serde.Serializer.EncoderContext;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Maps a result's value, or its errors, as their declared type. It looks for their serde when it is first needed: an
 * error that is written as its message need not have one.
 */
final class TypedSerde {
    private final Argument<Object> type;
    private volatile @Nullable Serializer<Object> serializer;
    private volatile @Nullable Deserializer<?> deserializer;

    @SuppressWarnings("unchecked") // Only objects of that type are passed to it.
    TypedSerde(Argument<?> type) {
        this.type = (Argument<Object>) type;
    }

    Class<?> rawType() {
        return type.getType();
    }

    void write(Object value, Encoder encoder, EncoderContext context) throws IOException {
        Serializer<Object> found = serializer;
        if (found == null) {
            found = context.<Object>findSerializer(type).createSpecific(context, type);
            serializer = found;
        }
        found.serialize(encoder, context, type, value);
    }

    @Nullable
    Object read(Decoder decoder, DecoderContext context) throws IOException {
        Deserializer<?> found = deserializer;
        if (found == null) {
            found = context.findDeserializer(type).createSpecific(context, type);
            deserializer = found;
        }
        return found.deserializeNullable(decoder, context, type);
    }
}
