package dev.resultant.micronaut;

import dev.resultant.internal.codec.Output;
import io.micronaut.core.beans.exceptions.IntrospectionException;
import io.micronaut.core.type.Argument;
import io.micronaut.json.tree.JsonNode;
import io.micronaut.serde.Encoder;
import io.micronaut.serde.Serializer.EncoderContext;
import io.micronaut.serde.exceptions.SerdeException;
import io.micronaut.serde.support.util.JsonNodeEncoder;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Micronaut's encoder as the codec's output. Each open object or array has an encoder of its own. */
final class Encoding implements Output<BufferedError, IOException> {
    private static final TypedSerde NODES = new TypedSerde(Argument.of(JsonNode.class));

    private final Deque<Encoder> open = new ArrayDeque<>();
    private final EncoderContext context;
    private final TypedSerde values;
    private final TypedSerde errors;
    private final Settings settings;

    Encoding(Encoder encoder, EncoderContext context, TypedSerde values, TypedSerde errors, Settings settings) {
        open.push(encoder);
        this.context = context;
        this.values = values;
        this.errors = errors;
        this.settings = settings;
    }

    @Override
    public void beginObject() throws IOException {
        open.push(open.element().encodeObject(Argument.OBJECT_ARGUMENT));
    }

    @Override
    public void endObject() throws IOException {
        open.pop().finishStructure();
    }

    @Override
    public void beginArray() throws IOException {
        open.push(open.element().encodeArray(Argument.OBJECT_ARGUMENT));
    }

    @Override
    public void endArray() throws IOException {
        open.pop().finishStructure();
    }

    @Override
    public void key(String name) throws IOException {
        open.element().encodeKey(name);
    }

    @Override
    public void text(String text) throws IOException {
        open.element().encodeString(text);
    }

    @Override
    public void number(long number) throws IOException {
        open.element().encodeLong(number);
    }

    @Override
    public void value(@Nullable Object value) throws IOException {
        if (value == null) {
            open.element().encodeNull();
        } else {
            values.write(value, open.element(), context);
        }
    }

    @Override
    public @Nullable BufferedError map(Object error) throws IOException {
        JsonNodeEncoder tree = JsonNodeEncoder.create();
        try {
            errors.write(error, tree, context);
        } catch (IntrospectionException | SerdeException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof IntrospectionException) {
                    return null;
                }
            }
            throw e;
        }
        return tree.getCompletedValue().isNull() ? null : new BufferedError(tree.getCompletedValue(), settings);
    }

    @Override
    public void data(BufferedError data) throws IOException {
        NODES.write(data.node(), open.element(), context);
    }
}
