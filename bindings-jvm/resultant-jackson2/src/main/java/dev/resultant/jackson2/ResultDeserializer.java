package dev.resultant.jackson2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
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
import com.fasterxml.jackson.databind.util.TokenBuffer;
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
    private final TypedReader values;
    private final TypedReader errors;

    /**
     * Reads stored JSON that has the type id on the result itself. It is null unless the property gives the value a
     * type id.
     */
    private final @Nullable ResultDeserializer withOwnId;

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
                    new TypedReader(shape.valueType(parameters, TypeFactory.unknownType())),
                    new TypedReader(shape.errorType(parameters, TypeFactory.unknownType())),
                    null);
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

    private ResultDeserializer(
            Shape shape,
            JavaType type,
            TypedReader values,
            TypedReader errors,
            @Nullable ResultDeserializer withOwnId) {
        this.withOwnId = withOwnId;
        this.shape = shape;
        this.type = type;
        this.values = values;
        this.errors = errors;
    }

    @Override
    public JsonDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property)
            throws JsonMappingException {
        TypedReader resolvedErrors = errors.resolved(context, null);
        Content content = Content.of(property, values.type(), context.getTypeFactory());
        if (content == null || property == null) {
            return new ResultDeserializer(shape, type, values.resolved(context, property), resolvedErrors, null);
        }
        ResultDeserializer stored = content.hasTypeId()
                ? new ResultDeserializer(shape, type, values.resolved(context, property), resolvedErrors, null)
                : null;
        return new ResultDeserializer(shape, type, TypedReader.of(content, property, context), resolvedErrors, stored);
    }

    @Override
    public Object deserializeWithType(JsonParser parser, DeserializationContext context, TypeDeserializer ids)
            throws IOException {
        if (withOwnId == null && !shape.isOneCase()) {
            return ids.deserializeTypedFromAny(parser, context);
        }
        if (!parser.hasToken(JsonToken.START_ARRAY) && !parser.hasToken(JsonToken.START_OBJECT)) {
            return deserialize(parser, context);
        }
        // The id may follow the value, since a database may store an object's members in any order.
        TokenBuffer tokens = context.bufferAsCopyOfValue(parser);
        try (JsonParser scan = tokens.asParser(parser);
                JsonParser replay = tokens.asParser(parser)) {
            IdPlace place = IdPlace.find(scan, ids);
            for (int i = 0; i <= place.tokensBefore; i++) {
                replay.nextToken();
            }
            return (place == IdPlace.VALUE || withOwnId == null ? this : withOwnId).deserialize(replay, context);
        }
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
