package dev.resultant.jackson2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.type.CollectionType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import dev.resultant.internal.codec.ResultReader;
import dev.resultant.internal.codec.Shape;
import java.io.IOException;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a result, a problem or a list of problems. */
final class ResultDeserializer extends JsonDeserializer<Object> implements ContextualDeserializer {
    private final Shape shape;
    private final JavaType type;
    private final Target values;
    private final Target errors;

    static final class Finder extends Deserializers.Base implements Serializable {
        @Serial
        private static final long serialVersionUID = 1;

        @Override
        public @Nullable JsonDeserializer<?> findBeanDeserializer(
                JavaType type, DeserializationConfig config, BeanDescription bean) {
            Shape shape = Shape.of(type.getRawClass());
            if (shape == null) {
                return null;
            }
            List<JavaType> parameters = type.getBindings().getTypeParameters();
            return new ResultDeserializer(
                    shape,
                    type,
                    new Target(shape.valueType(parameters, TypeFactory.unknownType()), null, null),
                    new Target(shape.errorType(parameters, TypeFactory.unknownType()), null, null));
        }

        @Override
        public @Nullable JsonDeserializer<?> findCollectionDeserializer(
                CollectionType type,
                DeserializationConfig config,
                BeanDescription bean,
                TypeDeserializer itemIds,
                JsonDeserializer<?> items) {
            return findBeanDeserializer(type, config, bean);
        }

        @Override
        public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
            return Shape.of(type) != null;
        }
    }

    private ResultDeserializer(Shape shape, JavaType type, Target values, Target errors) {
        this.shape = shape;
        this.type = type;
        this.values = values;
        this.errors = errors;
    }

    @Override
    public JsonDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property)
            throws JsonMappingException {
        return new ResultDeserializer(shape, type, values.resolved(context, property), errors.resolved(context, null));
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        Parser in = new Parser(parser, context, type, values, errors);
        return new ResultReader<>(in, values.type().getRawClass(), errors.type().getRawClass()).read(shape);
    }

    @Override
    public Class<?> handledType() {
        return type.getRawClass();
    }
}
