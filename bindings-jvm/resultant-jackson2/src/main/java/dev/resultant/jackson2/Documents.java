package dev.resultant.jackson2;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamReadException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.Result;
import dev.resultant.internal.codec.DocumentProblems;
import dev.resultant.internal.codec.Hints;
import dev.resultant.internal.codec.PlainData;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a document into a result. Jackson 2 stops at the first bad field, so a failure has one problem. */
@CheckReturnValue
public final class Documents {
    /** It writes plain data as tokens, so that the rules of the user's mapper for writing cannot change it. */
    private static final ObjectMapper PLAIN = new JsonMapper();

    /** A text or tokens, which can be read more than once. */
    private interface Document {
        Object readWith(ObjectReader reader) throws IOException;
    }

    private Documents() {}

    /**
     * The value that {@code text} maps to, or a problem with its path and its place in the source called {@code name}.
     *
     * @throws IllegalArgumentException if the mapper cannot map this type, whatever the text
     */
    public static <T> Result<T, String> read(ObjectMapper mapper, String name, String text, Class<T> type) {
        return read(mapper.readerFor(requireNonNull(type, "type")), name, text);
    }

    /** As {@link #read(ObjectMapper, String, String, Class)}, for a generic type. */
    public static <T> Result<T, String> read(ObjectMapper mapper, String name, String text, TypeReference<T> type) {
        return read(mapper.readerFor(requireNonNull(type, "type")), name, text);
    }

    /**
     * The value that plain data maps to, or a problem with its path. The data is maps, lists and scalars, as {@link
     * dev.resultant.SourceFile#check} gives them, and {@code check} then finds the lines.
     *
     * @throws IllegalArgumentException if the mapper cannot map this type, whatever the data
     */
    public static <T> Result<T, String> convert(ObjectMapper mapper, @Nullable Object data, Class<T> type) {
        return convert(mapper, mapper.readerFor(requireNonNull(type, "type")), data);
    }

    /** As {@link #convert(ObjectMapper, Object, Class)}, for a generic type. */
    public static <T> Result<T, String> convert(ObjectMapper mapper, @Nullable Object data, TypeReference<T> type) {
        return convert(mapper, mapper.readerFor(requireNonNull(type, "type")), data);
    }

    private static <T> Result<T, String> convert(ObjectMapper mapper, ObjectReader reader, @Nullable Object data) {
        try (TokenBuffer tokens = new TokenBuffer(mapper, false)) {
            PLAIN.writeValue(tokens, PlainData.asJson(data));
            return map(reader, new DocumentProblems(), with -> with.readValue(tokens.asParser()));
        } catch (IOException notPlain) {
            throw new IllegalArgumentException(notPlain.getMessage(), notPlain);
        }
    }

    private static <T> Result<T, String> read(ObjectReader reader, String name, String text) {
        var found = new DocumentProblems(
                requireNonNull(name, "name"),
                requireNonNull(text, "text"),
                reader.getFactory().getFormatName());
        return map(reader, found, with -> with.readValue(found.text()));
    }

    @SuppressWarnings("unchecked") // The reader was made for T.
    private static <T> Result<T, String> map(ObjectReader reader, DocumentProblems found, Document document) {
        try {
            return found.finish((T) document.readWith(reader));
        } catch (InvalidDefinitionException bug) {
            throw new IllegalArgumentException(bug.getOriginalMessage(), bug);
        } catch (JsonProcessingException thrown) {
            JsonLocation at = requireNonNullElse(thrown.getLocation(), JsonLocation.NA);
            String message = requireNonNullElse(
                    thrown.getOriginalMessage(), thrown.getClass().getSimpleName());
            if (thrown instanceof JsonMappingException mapping && !isSyntaxError(thrown.getCause())) {
                String help = hintFor(mapping, message, reader, document);
                found.addAt(pathOf(mapping), message, help, at.getLineNr(), at.getColumnNr());
            } else {
                found.addSyntaxError(message, at.getLineNr(), at.getColumnNr());
            }
            return found.failure();
        } catch (IOException ofADeserializer) {
            found.addAt(List.of(), ofADeserializer.toString(), "", 0, 0);
            return found.failure();
        }
    }

    private static String hintFor(JsonMappingException thrown, String message, ObjectReader reader, Document document) {
        if (thrown instanceof UnrecognizedPropertyException unknown) {
            JsonNode parent = parentOf(pathOf(thrown), reader, document);
            return Hints.forKey(unknown.getPropertyName(), unknown.getKnownPropertyIds(), parent::has);
        }
        return thrown instanceof InvalidFormatException invalid ? Hints.forValue(invalid.getValue(), message) : "";
    }

    /** The object that has the member at {@code path}. */
    private static JsonNode parentOf(List<Object> path, ObjectReader reader, Document document) {
        try {
            JsonNode node = (JsonNode) document.readWith(reader.forType(JsonNode.class));
            for (Object step : path.subList(0, Math.max(0, path.size() - 1))) {
                node = step instanceof Integer index ? node.path(index) : node.path((String) step);
            }
            return node;
        } catch (IOException laterSyntaxError) {
            return MissingNode.getInstance();
        }
    }

    /** A number that is too large for its type is a reading exception too, but is about one field. */
    private static boolean isSyntaxError(@Nullable Throwable cause) {
        return cause instanceof StreamReadException && !(cause instanceof InputCoercionException);
    }

    private static List<Object> pathOf(JsonMappingException thrown) {
        return thrown.getPath().stream()
                .takeWhile(step -> step.getFieldName() != null || step.getIndex() >= 0)
                .<Object>map(step -> step.getFieldName() != null ? step.getFieldName() : step.getIndex())
                .toList();
    }
}
