package dev.resultant.jackson2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.ser.Serializers;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.resultant.Dialect;
import dev.resultant.internal.codec.Output;
import dev.resultant.internal.codec.ResultWriter;
import dev.resultant.internal.codec.Shape;
import java.io.IOException;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a result or a problem. Jackson writes {@code Problems} as the list that it is. */
final class ResultSerializer extends JsonSerializer<Object> implements ContextualSerializer {
    private final Shape shape;
    private final JavaType type;
    private final Dialect dialect;
    private final Slot values;
    private final Slot errors;

    static final class Finder extends Serializers.Base implements Serializable {
        @Serial
        private static final long serialVersionUID = 1;

        private final Dialect dialect;

        Finder(Dialect dialect) {
            this.dialect = dialect;
        }

        @Override
        public @Nullable JsonSerializer<?> findSerializer(
                SerializationConfig config, JavaType type, BeanDescription bean) {
            Shape shape = Shape.of(type.getRawClass());
            return shape == null ? null : new ResultSerializer(shape, type, dialect, null);
        }
    }

    private ResultSerializer(Shape shape, JavaType type, Dialect dialect, @Nullable BeanProperty property) {
        this.shape = shape;
        this.type = type;
        this.dialect = dialect;
        List<JavaType> parameters = type.getBindings().getTypeParameters();
        JavaType unknown = TypeFactory.unknownType();
        values =
                new Slot("value", shape.valueType(parameters, unknown), property == null ? null : property.getMember());
        errors = new Slot("error", shape.errorType(parameters, unknown), null);
    }

    @Override
    public JsonSerializer<?> createContextual(SerializerProvider context, @Nullable BeanProperty property) {
        if (property == null) {
            return this;
        }
        // Kotlin's Ok and Err extend a raw Result on the JVM, so Jackson loses T and E on its way down to them.
        for (JavaType held = property.getType(); shape.isKotlin() && held != null; held = held.getContentType()) {
            if (Shape.of(held.getRawClass()) == Shape.KOTLIN_RESULT) {
                return new ResultSerializer(Shape.KOTLIN_RESULT, held, dialect, property);
            }
        }
        return new ResultSerializer(shape, type, dialect, property);
    }

    @Override
    public void serialize(Object object, JsonGenerator generator, SerializerProvider context) throws IOException {
        generator.writeStartObject(object);
        members(object, generator, context);
        generator.writeEndObject();
    }

    @Override
    public void serializeWithType(
            Object object, JsonGenerator generator, SerializerProvider context, TypeSerializer ids) throws IOException {
        WritableTypeId id = ids.typeId(object, shape.family(object), JsonToken.START_OBJECT);
        ids.writeTypePrefix(generator, id);
        members(object, generator, context);
        ids.writeTypeSuffix(generator, id);
    }

    private void members(Object object, JsonGenerator generator, SerializerProvider context) throws IOException {
        Dialect chosen = context.getAttribute(Dialect.class) instanceof Dialect asked ? asked : dialect;
        new ResultWriter<>(new Generator(generator, context, values, errors), chosen).members(object);
    }

    private record Generator(JsonGenerator out, SerializerProvider context, Slot values, Slot errors)
            implements Output<Buffer, IOException> {
        @Override
        public void beginObject() throws IOException {
            out.writeStartObject();
        }

        @Override
        public void endObject() throws IOException {
            out.writeEndObject();
        }

        @Override
        public void beginArray() throws IOException {
            out.writeStartArray();
        }

        @Override
        public void endArray() throws IOException {
            out.writeEndArray();
        }

        @Override
        public void key(String name) throws IOException {
            out.writeFieldName(name);
        }

        @Override
        public void text(String text) throws IOException {
            out.writeString(text);
        }

        @Override
        public void number(long number) throws IOException {
            out.writeNumber(number);
        }

        @Override
        public void value(@Nullable Object value) throws IOException {
            if (value == null) {
                out.writeNull();
            } else {
                values.write(value, out, context);
            }
        }

        @Override
        public @Nullable Buffer map(Object error) throws IOException {
            TokenBuffer tokens = context.bufferForValueConversion(out.getCodec());
            try {
                errors.write(error, tokens, context);
            } catch (InvalidDefinitionException noMapping) {
                return null;
            }
            return tokens.firstToken() == JsonToken.VALUE_NULL ? null : new Buffer(tokens);
        }

        @Override
        public void data(Buffer data) throws IOException {
            data.tokens().serialize(out);
        }
    }
}
