package dev.resultant.jackson2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.resultant.internal.codec.Input;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Jackson's parser as the codec's input. It is on a value's first token before a read, and on its last after. */
record Parser(JsonParser in, DeserializationContext context, JavaType type, TypedReader values, TypedReader errors)
        implements Input<BufferedError, IOException> {
    @Override
    public void members(Member<IOException> each) throws IOException {
        if (in.isExpectedStartObjectToken()) {
            in.nextToken();
        } else if (!in.hasToken(JsonToken.FIELD_NAME) && !in.hasToken(JsonToken.END_OBJECT)) {
            // The parser is at one of those two tokens if a type id has been read from the object already.
            throw mismatch("expected an object, found " + JsonToken.valueDescFor(in.currentToken()));
        }
        for (; in.hasToken(JsonToken.FIELD_NAME); in.nextToken()) {
            String name = in.currentName();
            in.nextToken();
            try {
                each.read(name);
            } catch (JsonMappingException e) {
                e.prependPath(type.getRawClass(), name);
                throw e;
            }
        }
    }

    @Override
    public void items(Item<IOException> each) throws IOException {
        if (!in.isExpectedStartArrayToken()) {
            throw mismatch("expected an array, found " + JsonToken.valueDescFor(in.currentToken()));
        }
        for (int index = 0; in.nextToken() != JsonToken.END_ARRAY; index++) {
            try {
                each.read();
            } catch (JsonMappingException e) {
                e.prependPath(type.getRawClass(), index);
                throw e;
            }
        }
    }

    @Override
    public boolean skipNull() {
        return in.hasToken(JsonToken.VALUE_NULL);
    }

    @Override
    public void skip() throws IOException {
        in.skipChildren();
    }

    @Override
    public @Nullable Object scalar() throws IOException {
        if (in.hasToken(JsonToken.VALUE_NUMBER_INT) || in.hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
            return in.getNumberValue();
        }
        return in.hasToken(JsonToken.VALUE_STRING) ? in.getText() : null;
    }

    @Override
    public @Nullable Object value() throws IOException {
        return values.read(in, context);
    }

    @Override
    public @Nullable Object value(Object whenFalse) throws IOException {
        return in.hasToken(JsonToken.VALUE_FALSE) ? whenFalse : value();
    }

    @Override
    public @Nullable Object falseValue() throws IOException {
        TokenBuffer tokens = context.bufferForInputBuffering(in);
        tokens.writeBoolean(false);
        return replay(tokens, values);
    }

    @Override
    public @Nullable Object nullValue() throws IOException {
        return values.nullValue(context);
    }

    @Override
    public @Nullable Object error() throws IOException {
        return errors.read(in, context);
    }

    @Override
    public @Nullable Object error(BufferedError data) throws IOException {
        return replay(data.tokens(), errors);
    }

    private @Nullable Object replay(TokenBuffer tokens, TypedReader target) throws IOException {
        try (JsonParser replay = tokens.asParser(in)) {
            replay.nextToken();
            return target.read(replay, context);
        }
    }

    @Override
    public BufferedError data() throws IOException {
        return new BufferedError(context.bufferAsCopyOfValue(in));
    }

    @Override
    public BufferedError data(String text) throws IOException {
        TokenBuffer tokens = context.bufferForInputBuffering(in);
        tokens.writeString(text);
        return new BufferedError(tokens);
    }

    @Override
    public IOException mismatch(String why) {
        return MismatchedInputException.from(in, type, why);
    }
}
