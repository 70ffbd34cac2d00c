package dev.resultant.jackson3;

import dev.resultant.internal.codec.Data;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.util.TokenBuffer;

/** An error as tokens, which keep every digit. */
record Buffer(TokenBuffer tokens) implements Data<JacksonException> {
    private static final JsonFactory JSON = new JsonFactory();

    @Override
    public @Nullable String text() {
        try (JsonParser parser = tokens.asParser()) {
            return parser.nextToken() == JsonToken.VALUE_STRING ? parser.getString() : null;
        }
    }

    @Override
    public String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = JSON.createGenerator(ObjectWriteContext.empty(), text)) {
            tokens.serialize(generator);
        }
        return text.toString();
    }
}
