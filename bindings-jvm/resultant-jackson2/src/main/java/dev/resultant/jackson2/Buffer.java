package dev.resultant.jackson2;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.resultant.internal.codec.Data;
import java.io.IOException;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/** An error as tokens, which keep every digit. */
record Buffer(TokenBuffer tokens) implements Data<IOException> {
    private static final JsonFactory JSON = new JsonFactory();

    @Override
    public @Nullable String text() throws IOException {
        try (JsonParser parser = tokens.asParser()) {
            return parser.nextToken() == JsonToken.VALUE_STRING ? parser.getText() : null;
        }
    }

    @Override
    public String json() throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = JSON.createGenerator(text)) {
            tokens.serialize(generator);
        }
        return text.toString();
    }
}
