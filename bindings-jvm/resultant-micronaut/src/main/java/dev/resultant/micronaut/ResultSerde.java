package dev.resultant.micronaut;

import dev.resultant.internal.codec.ResultReader;
import dev.resultant.internal.codec.ResultWriter;
import dev.resultant.internal.codec.Shape;
import io.micronaut.core.type.Argument;
import io.micronaut.serde.Decoder;
import io.micronaut.serde.Deserializer;
import io.micronaut.serde.Encoder;
import io.micronaut.serde.Serde;
import io.micronaut.serde.Serializer;
import java.io.IOException;
import java.util.List;

/** Writes and reads a result, a problem or a list of problems. */
final class ResultSerde<R> implements Serde<R> {
    private final Shape shape;
    private final Settings settings;

    ResultSerde(Shape shape, Settings settings) {
        this.shape = shape;
        this.settings = settings;
    }

    @Override
    public Serializer<R> createSpecific(EncoderContext unused, Argument<? extends R> declared) {
        TypedSerde values = values(declared);
        TypedSerde errors = errors(declared);
        return (encoder, context, type, object) -> new ResultWriter<>(
                        new Encoding(encoder, context, values, errors, settings), settings.dialect())
                .write(object);
    }

    @Override
    @SuppressWarnings("unchecked") // The cast is safe, because the shape was chosen for R.
    public Deserializer<R> createSpecific(DecoderContext unused, Argument<? super R> declared) {
        TypedSerde values = values(declared);
        TypedSerde errors = errors(declared);
        return (decoder, context, type) -> {
            Decoding in = new Decoding(decoder, context, values, errors, settings);
            return (R) new ResultReader<>(in, values.rawType(), errors.rawType()).read(shape);
        };
    }

    @Override
    public void serialize(Encoder encoder, EncoderContext context, Argument<? extends R> type, R object)
            throws IOException {
        createSpecific(context, type).serialize(encoder, context, type, object);
    }

    @Override
    public R deserialize(Decoder decoder, DecoderContext context, Argument<? super R> type) throws IOException {
        return createSpecific(context, type).deserialize(decoder, context, type);
    }

    private TypedSerde values(Argument<?> declared) {
        return new TypedSerde(
                shape.<Argument<?>>valueType(List.of(declared.getTypeParameters()), Argument.OBJECT_ARGUMENT));
    }

    private TypedSerde errors(Argument<?> declared) {
        return new TypedSerde(
                shape.<Argument<?>>errorType(List.of(declared.getTypeParameters()), Argument.OBJECT_ARGUMENT));
    }
}
