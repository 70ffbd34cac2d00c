package dev.resultant.micronaut;

import dev.resultant.internal.codec.Input;
import io.micronaut.json.tree.JsonNode;
import io.micronaut.serde.Decoder;
import io.micronaut.serde.Deserializer.DecoderContext;
import io.micronaut.serde.LimitingStream;
import io.micronaut.serde.exceptions.SerdeException;
import io.micronaut.serde.support.util.JsonNodeDecoder;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Micronaut's decoder as the codec's input. */
final class Decoding implements Input<BufferedError, IOException> {
    /** The types that take a boolean as it is or by coercion, and that lose no digit to a buffer. */
    private static final Set<Class<?>> PLAIN = Set.of(
            Object.class,
            Boolean.class,
            String.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            BigInteger.class,
            Float.class,
            Double.class);

    /** The decoder of the innermost open object or array. */
    private Decoder in;

    private final DecoderContext context;
    private final TypedSerde values;
    private final TypedSerde errors;
    private final Settings settings;

    Decoding(Decoder in, DecoderContext context, TypedSerde values, TypedSerde errors, Settings settings) {
        this.in = in;
        this.context = context;
        this.values = values;
        this.errors = errors;
        this.settings = settings;
    }

    @Override
    public void members(Member<IOException> each) throws IOException {
        Decoder outer = in;
        in = outer.decodeObject();
        for (String name = in.decodeKey(); name != null; name = in.decodeKey()) {
            each.read(name);
        }
        in.finishStructure();
        in = outer;
    }

    @Override
    public void items(Item<IOException> each) throws IOException {
        Decoder outer = in;
        in = outer.decodeArray();
        while (in.hasNextArrayValue()) {
            each.read();
        }
        in.finishStructure();
        in = outer;
    }

    @Override
    public boolean skipNull() throws IOException {
        return in.decodeNull();
    }

    @Override
    public void skip() throws IOException {
        in.skipValue();
    }

    @Override
    public @Nullable Object scalar() throws IOException {
        JsonNode node = in.decodeNode();
        return node.isString() || node.isNumber() ? node.getValue() : null;
    }

    @Override
    public @Nullable Object value() throws IOException {
        return values.read(in, context);
    }

    /** A decoder cannot look ahead, and its buffer rounds fractions. So only a plain scalar is buffered. */
    @Override
    public @Nullable Object value(Object whenFalse) throws IOException {
        if (PLAIN.contains(values.rawType()) || values.rawType().isEnum()) {
            JsonNode node = in.decodeNode();
            return node.isBoolean() && !node.getBooleanValue() ? whenFalse : values.read(replay(node), context);
        }
        try {
            Object value = value();
            return Optional.of(false).equals(value) ? whenFalse : value;
        } catch (SerdeException e) {
            // After a collection or a polymorphic type has failed, the decoder's place is not known.
            boolean isBean = !Modifier.isAbstract(values.rawType().getModifiers())
                    && !Iterable.class.isAssignableFrom(values.rawType())
                    && !Map.class.isAssignableFrom(values.rawType());
            if (isBean && String.valueOf(e.getMessage()).startsWith("Unexpected token VALUE_FALSE")) {
                return whenFalse;
            }
            throw e;
        }
    }

    @Override
    public @Nullable Object falseValue() throws IOException {
        return values.read(replay(JsonNode.createBooleanNode(false)), context);
    }

    @Override
    public @Nullable Object nullValue() throws IOException {
        return values.read(replay(JsonNode.nullNode()), context);
    }

    @Override
    public @Nullable Object error() throws IOException {
        return errors.read(in, context);
    }

    @Override
    public @Nullable Object error(BufferedError data) throws IOException {
        return errors.read(replay(data.node()), context);
    }

    @Override
    public BufferedError data() throws IOException {
        return new BufferedError(in.decodeNode(), settings);
    }

    @Override
    public BufferedError data(String text) {
        return new BufferedError(JsonNode.createStringNode(text), settings);
    }

    @Override
    public IOException mismatch(String why) {
        return in.createDeserializationException(why, null);
    }

    private static Decoder replay(JsonNode node) {
        return JsonNodeDecoder.create(node, LimitingStream.DEFAULT_LIMITS);
    }
}
