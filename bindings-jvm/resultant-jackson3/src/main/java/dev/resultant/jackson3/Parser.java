package dev.resultant.jackson3;

import dev.resultant.internal.codec.Input;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.util.TokenBuffer;

/** Jackson's parser as the codec's input. It is on a value's first token before a read, and on its last after. */
record Parser(JsonParser in, DeserializationContext context, JavaType type, TypedReader values, TypedReader errors)
        implements Input<BufferedError, JacksonException> {
    @Override
    public void members(Member<JacksonException> each) {
        if (in.isExpectedStartObjectToken()) {
            in.nextToken();
        } else if (!in.hasToken(JsonToken.PROPERTY_NAME) && !in.hasToken(JsonToken.END_OBJECT)) {
            // The parser is at one of those two tokens if a type id has been read from the object already.
            throw mismatch("expected an object, found " + JsonToken.valueDescFor(in.currentToken()));
        }
        for (; in.hasToken(JsonToken.PROPERTY_NAME); in.nextToken()) {
            String name = in.currentName();
            in.nextToken();
            try {
                each.read(name);
            } catch (JacksonException e) {
                throw e.prependPath(type.getRawClass(), name);
            }
        }
    }

    @Override
    public void items(Item<JacksonException> each) {
        if (!in.isExpectedStartArrayToken()) {
            throw mismatch("expected an array, found " + JsonToken.valueDescFor(in.currentToken()));
        }
        for (int index = 0; in.nextToken() != JsonToken.END_ARRAY; index++) {
            try {
                each.read();
            } catch (JacksonException e) {
                throw e.prependPath(type.getRawClass(), index);
            }
        }
    }

    @Override
    public boolean skipNull() {
        return in.hasToken(JsonToken.VALUE_NULL);
    }

    @Override
    public void skip() {
        in.skipChildren();
    }

    @Override
    public @Nullable Object scalar() {
        if (in.hasToken(JsonToken.VALUE_NUMBER_INT) || in.hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
            return in.getNumberValue();
        }
        return in.hasToken(JsonToken.VALUE_STRING) ? in.getString() : null;
    }

    @Override
    public @Nullable Object value() {
        return values.read(in, context);
    }

    @Override
    public @Nullable Object value(Object whenFalse) {
        return in.hasToken(JsonToken.VALUE_FALSE) ? whenFalse : value();
    }

    @Override
    public @Nullable Object falseValue() {
        TokenBuffer tokens = context.bufferForInputBuffering(in);
        tokens.writeBoolean(false);
        return replay(tokens, values);
    }

    @Override
    public @Nullable Object nullValue() {
        return values.nullValue(context);
    }

    @Override
    public @Nullable Object error() {
        return errors.read(in, context);
    }

    @Override
    public @Nullable Object error(BufferedError data) {
        return replay(data.tokens(), errors);
    }

    private @Nullable Object replay(TokenBuffer tokens, TypedReader target) {
        try (JsonParser replay = tokens.asParser(context, in)) {
            replay.nextToken();
            return target.read(replay, context);
        }
    }

    @Override
    public BufferedError data() {
        return new BufferedError(context.bufferAsCopyOfValue(in));
    }

    @Override
    public BufferedError data(String text) {
        TokenBuffer tokens = context.bufferForInputBuffering(in);
        tokens.writeString(text);
        return new BufferedError(tokens);
    }

    @Override
    public JacksonException mismatch(String why) {
        return MismatchedInputException.from(in, type, why);
    }
}
