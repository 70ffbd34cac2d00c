package dev.resultant.jackson3;

import dev.resultant.internal.codec.Data;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.util.TokenBuffer;

/** An error that is buffered as tokens, so that its numbers keep every digit. */
record BufferedError(TokenBuffer tokens) implements Data<JacksonException> {
    private static final JsonFactory JSON = new JsonFactory();

    @Override
    public @Nullable String text() {
        try (JsonParser parser = tokens.asParser()) {
            return parser.nextToken() == JsonToken.VALUE_STRING ? parser.getString() : null;
        }
    }

    @Override
    public @Nullable Object tree() {
        try (JsonParser parser = tokens.asParser()) {
            parser.nextToken();
            return tree(parser);
        }
    }

    private static @Nullable Object tree(JsonParser parser) {
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, tree(parser));
            }
            return members;
        }
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(tree(parser));
            }
            return items;
        }
        if (parser.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT)) {
            return parser.getEmbeddedObject();
        }
        return parser.hasToken(JsonToken.VALUE_NULL) ? null : parser.getString();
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
