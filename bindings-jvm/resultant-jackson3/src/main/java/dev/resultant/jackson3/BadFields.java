package dev.resultant.jackson3;

import dev.resultant.internal.codec.DocumentProblems;
import dev.resultant.internal.codec.Hints;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.DeserializationProblemHandler;

/**
 * Records a bad field and lets Jackson go on with a placeholder, where the field's path is certain.
 *
 * <p>Jackson sometimes buffers tokens, and its parser is then at another field than the one being mapped. Such a field
 * is left to throw, since the exception has the right path. Jackson's own collecting handler does not check this, and
 * also reports unknown properties to a mapper that allows them.
 */
final class BadFields extends DeserializationProblemHandler {
    private final ObjectReader plain;
    private final DocumentProblems found;
    private final Document document;

    BadFields(ObjectReader plain, DocumentProblems found, Document document) {
        this.plain = plain;
        this.found = found;
        this.document = document;
    }

    /**
     * Returns a reader that uses this handler. If the mapper has handlers of its own, they decide instead, and reading
     * stops at the first problem.
     */
    ObjectReader reader() {
        return plain.getConfig().getProblemHandlers() == null ? plain.withHandler(this) : plain;
    }

    @Override
    public @Nullable Object handleWeirdStringValue(
            DeserializationContext context, Class<?> type, String value, String why) {
        JsonParser parser = context.getParser();
        boolean isThere = parser.hasToken(JsonToken.VALUE_STRING)
                && parser.getString().trim().equals(value.trim());
        if (!isThere) {
            return NOT_HANDLED;
        }
        String message = context.weirdStringException(value, type, why).getOriginalMessage();
        return standIn(parser, type, message, Hints.forValue(value, message));
    }

    @Override
    public @Nullable Object handleWeirdNumberValue(
            DeserializationContext context, Class<?> type, Number value, String why) {
        JsonParser parser = context.getParser();
        boolean isThere = parser.hasToken(JsonToken.VALUE_NUMBER_INT)
                && parser.getString().equals(value.toString());
        return isThere
                ? standIn(
                        parser,
                        type,
                        context.weirdNumberException(value, type, why).getOriginalMessage(),
                        "")
                : NOT_HANDLED;
    }

    @Override
    @SuppressWarnings(
            "ReferenceEquality") // Buffered tokens are read by another parser, so this one's path is not theirs.
    public @Nullable Object handleUnexpectedToken(
            DeserializationContext context,
            JavaType type,
            @Nullable JsonToken token,
            JsonParser parser,
            @Nullable String why) {
        boolean startsValue = token != null && (token.isScalarValue() || token.isStructStart());
        if (parser != context.getParser()
                || !startsValue
                || !parser.hasToken(token)
                || pathOf(parser).isEmpty()) {
            return NOT_HANDLED;
        }
        String usual =
                "Cannot deserialize value of type `" + type.toCanonical() + "` from " + JsonToken.valueDescFor(token);
        Object standIn = standIn(parser, type.getRawClass(), why == null ? usual : why, "");
        parser.skipChildren();
        return standIn;
    }

    @Override
    @SuppressWarnings(
            "ReferenceEquality") // Buffered tokens are read by another parser, so this one's path is not theirs.
    public boolean handleUnknownProperty(
            DeserializationContext context,
            JsonParser parser,
            @Nullable ValueDeserializer<?> of,
            Object bean,
            String name) {
        if (!context.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)) {
            return false;
        }
        JsonParser outer = context.getParser();
        List<Object> path = pathOf(outer);
        if (parser != outer) {
            // A record's unknown properties are buffered until its object ends.
            path.add(name);
            if (!outer.hasToken(JsonToken.END_OBJECT) || !document.has(path)) {
                return false;
            }
        }
        add(
                outer,
                path,
                "Unrecognized property \"" + name + "\"",
                document.hintForKey(path, name, of == null ? null : of.getKnownPropertyNames()));
        parser.skipChildren();
        return true;
    }

    /** If a constructor throws because of a placeholder, that is not a new problem. */
    @Override
    public @Nullable Object handleInstantiationProblem(
            DeserializationContext context, Class<?> type, @Nullable Object argument, Throwable thrown) {
        JsonParser parser = context.getParser();
        return parser.hasToken(JsonToken.END_OBJECT) && found.hasProblemUnder(pathOf(parser)) ? null : NOT_HANDLED;
    }

    private @Nullable Object standIn(JsonParser parser, Class<?> type, String message, String help) {
        add(parser, pathOf(parser), message, help);
        return Array.get(Array.newInstance(type, 1), 0); // null, or a primitive's zero
    }

    private void add(JsonParser parser, List<Object> path, String message, String help) {
        TokenStreamLocation at = parser.currentTokenLocation();
        found.addAt(path, message, help, at.getLineNr(), at.getColumnNr());
    }

    /** The path of the value that the parser is on, or whose end it is on. */
    private static List<Object> pathOf(JsonParser parser) {
        List<Object> path = new ArrayList<>();
        for (TokenStreamContext at = parser.streamReadContext(); at != null; at = at.getParent()) {
            if (at.hasPathSegment()) {
                path.add(at.inObject() ? at.currentName() : at.getCurrentIndex());
            }
        }
        Collections.reverse(path);
        return path;
    }
}
