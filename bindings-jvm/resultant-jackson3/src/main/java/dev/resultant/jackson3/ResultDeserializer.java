package dev.resultant.jackson3;

import dev.resultant.internal.codec.ResultReader;
import dev.resultant.internal.codec.Shape;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.util.TokenBuffer;

/** Reads a result, a problem or a list of problems. */
final class ResultDeserializer extends ValueDeserializer<Object> {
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
        public @Nullable ValueDeserializer<?> findBeanDeserializer(
                JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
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
        public @Nullable ValueDeserializer<?> findCollectionDeserializer(
                CollectionType type,
                DeserializationConfig config,
                BeanDescription.Supplier bean,
                TypeDeserializer itemIds,
                ValueDeserializer<?> items) {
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
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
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
    public Object deserializeWithType(JsonParser parser, DeserializationContext context, TypeDeserializer ids) {
        if (withOwnId == null && !shape.isOneCase()) {
            return ids.deserializeTypedFromAny(parser, context);
        }
        if (!parser.hasToken(JsonToken.START_ARRAY) && !parser.hasToken(JsonToken.START_OBJECT)) {
            return deserialize(parser, context);
        }
        // The id may follow the value, since a database may store an object's members in any order.
        TokenBuffer tokens = context.bufferAsCopyOfValue(parser);
        try (JsonParser scan = tokens.asParser(context, parser);
                JsonParser replay = tokens.asParser(context, parser)) {
            IdPlace place = IdPlace.find(scan, ids);
            for (int i = 0; i <= place.tokensBefore; i++) {
                replay.nextToken();
            }
            return (place == IdPlace.VALUE || withOwnId == null ? this : withOwnId).deserialize(replay, context);
        }
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
        Parser in = new Parser(parser, context, type, values, errors);
        return new ResultReader<>(in, values.type().getRawClass(), errors.type().getRawClass()).read(shape);
    }

    @Override
    public Class<?> handledType() {
        return type.getRawClass();
    }
}
