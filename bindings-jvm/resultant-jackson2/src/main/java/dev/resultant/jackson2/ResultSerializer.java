package dev.resultant.jackson2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonGeneratorImpl;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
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
import org.jspecify.annotations.Nullable;

/** Writes a result or a problem. Jackson writes {@code Problems} as the list that it is. */
final class ResultSerializer extends JsonSerializer<Object> implements ContextualSerializer {
    private final Shape shape;
    private final JavaType type;
    private final Dialect dialect;
    private final TypedWriter values;
    private final TypedWriter errors;

    /** Whether the type id that the property asks for goes on the value, and not on the result. */
    private final boolean valueHasTypeId;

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
            return shape == null
                    ? null
                    : new ResultSerializer(
                            shape, type, dialect, new TypedWriter("value", valueType(shape, type), null), false);
        }
    }

    private ResultSerializer(Shape shape, JavaType type, Dialect dialect, TypedWriter values, boolean valueHasTypeId) {
        this.shape = shape;
        this.type = type;
        this.dialect = dialect;
        this.values = values;
        this.valueHasTypeId = valueHasTypeId;
        errors = new TypedWriter(
                "error", shape.errorType(type.getBindings().getTypeParameters(), TypeFactory.unknownType()), null);
    }

    private static JavaType valueType(Shape shape, JavaType type) {
        return shape.valueType(type.getBindings().getTypeParameters(), TypeFactory.unknownType());
    }

    @Override
    public JsonSerializer<?> createContextual(SerializerProvider context, @Nullable BeanProperty property)
            throws JsonMappingException {
        if (property == null) {
            return this;
        }
        // Kotlin's Ok and Err extend a raw Result on the JVM, so Jackson loses T and E on its way down to them.
        for (JavaType inner = property.getType(); shape.isKotlin() && inner != null; inner = inner.getContentType()) {
            if (Shape.of(inner.getRawClass()) == Shape.KOTLIN_RESULT) {
                return forProperty(Shape.KOTLIN_RESULT, inner, property, context);
            }
        }
        return forProperty(shape, type, property, context);
    }

    private ResultSerializer forProperty(
            Shape declaredShape, JavaType declared, BeanProperty property, SerializerProvider context)
            throws JsonMappingException {
        JavaType valueType = valueType(declaredShape, declared);
        Content content = Content.of(property, valueType, context.getTypeFactory());
        TypedWriter writer = content == null
                ? new TypedWriter("value", valueType, property.getMember())
                : TypedWriter.of(content, context);
        return new ResultSerializer(declaredShape, declared, dialect, writer, content != null && content.hasTypeId());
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
        if (valueHasTypeId) {
            serialize(object, generator, context);
            return;
        }
        WritableTypeId id = ids.typeId(object, shape.family(object), JsonToken.START_OBJECT);
        ids.writeTypePrefix(generator, id);
        members(object, generator, context);
        ids.writeTypeSuffix(generator, id);
    }

    private void members(Object object, JsonGenerator generator, SerializerProvider context) throws IOException {
        Dialect chosen = context.getAttribute(Dialect.class) instanceof Dialect asked ? asked : dialect;
        new ResultWriter<>(new Generator(generator, context, values, errors), chosen).members(object);
    }

    private record Generator(JsonGenerator out, SerializerProvider context, TypedWriter values, TypedWriter errors)
            implements Output<BufferedError, IOException> {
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
            JsonGenerator target = out;
            while (target instanceof JsonGeneratorDelegate outer) {
                target = outer.delegate();
            }
            // Under WRITE_NUMBERS_AS_STRINGS, an index would come back as a key.
            if (target instanceof JsonGeneratorImpl) {
                out.writeRawValue(Long.toString(number));
            } else {
                out.writeNumber(number);
            }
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
        public @Nullable BufferedError map(Object error) throws IOException {
            TokenBuffer tokens = context.bufferForValueConversion(out.getCodec());
            Object outer = context.getAttribute(StackTraces.LEFT_OUT);
            context.setAttribute(StackTraces.LEFT_OUT, true);
            try {
                errors.write(error, tokens, context);
            } catch (InvalidDefinitionException noMapping) {
                return null;
            } finally {
                context.setAttribute(StackTraces.LEFT_OUT, outer);
            }
            return tokens.firstToken() == JsonToken.VALUE_NULL ? null : new BufferedError(tokens);
        }

        @Override
        public void data(BufferedError data) throws IOException {
            data.tokens().serialize(out);
        }
    }
}
