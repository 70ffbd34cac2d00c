package dev.resultant.jackson3;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.Result;
import dev.resultant.internal.codec.DocumentProblems;
import dev.resultant.internal.codec.Hints;
import dev.resultant.internal.codec.PlainData;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidFormatException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.util.TokenBuffer;

/** Reads a document into a result, with a problem for every bad field that Jackson can read past. */
@CheckReturnValue
public final class Documents {
    /** It writes plain data as tokens, so that the rules of the user's mapper for writing cannot change it. */
    private static final ObjectMapper PLAIN = new JsonMapper();

    private Documents() {}

    /**
     * The value that {@code text} maps to, or problems with their paths and their places in the source called {@code name}.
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
     * The value that plain data maps to, or problems with their paths. The data is maps, lists and scalars, as {@link
     * dev.resultant.SourceFile#check} gives them, and {@code check} then finds the lines.
     *
     * @throws IllegalArgumentException if the mapper cannot map this type, whatever the data
     */
    public static <T> Result<T, String> convert(ObjectMapper mapper, @Nullable Object data, Class<T> type) {
        return convert(mapper.readerFor(requireNonNull(type, "type")), data);
    }

    /** As {@link #convert(ObjectMapper, Object, Class)}, for a generic type. */
    public static <T> Result<T, String> convert(ObjectMapper mapper, @Nullable Object data, TypeReference<T> type) {
        return convert(mapper.readerFor(requireNonNull(type, "type")), data);
    }

    private static <T> Result<T, String> convert(ObjectReader reader, @Nullable Object data) {
        try (TokenBuffer tokens = TokenBuffer.forGeneration()) {
            PLAIN.writeValue(tokens, PlainData.asJson(data));
            var document = new Document(() -> PLAIN.readValue(tokens, JsonNode.class));
            return map(reader, new DocumentProblems(), document, handled -> handled.readValue(tokens));
        }
    }

    private static <T> Result<T, String> read(ObjectReader reader, String name, String text) {
        var found = new DocumentProblems(
                requireNonNull(name, "name"),
                requireNonNull(text, "text"),
                reader.parserFactory().getFormatName());
        var document = new Document(() -> reader.readTree(found.text()));
        return map(reader, found, document, handled -> handled.readValue(found.text()));
    }

    private static <T> Result<T, String> map(
            ObjectReader reader, DocumentProblems found, Document document, Function<ObjectReader, T> readValue) {
        try {
            return found.finish(readValue.apply(new BadFields(reader, found, document).reader()));
        } catch (InvalidDefinitionException bug) {
            throw new IllegalArgumentException(bug.getOriginalMessage(), bug);
        } catch (JacksonException thrown) {
            TokenStreamLocation at = requireNonNullElse(thrown.getLocation(), TokenStreamLocation.NA);
            String message = requireNonNullElse(
                    thrown.getOriginalMessage(), thrown.getClass().getSimpleName());
            List<Object> path = pathOf(thrown);
            // A number that is too large for its type is a reading exception too, but is about one field.
            if (thrown instanceof StreamReadException && !(thrown instanceof InputCoercionException)) {
                found.addSyntaxError(message, at.getLineNr(), at.getColumnNr());
            } else if (!mayRefuseAPlaceholder(thrown) || !found.hasProblemUnder(path)) {
                found.addAt(path, message, hintFor(thrown, message, document), at.getLineNr(), at.getColumnNr());
            }
            return found.failure();
        }
    }

    private static String hintFor(JacksonException thrown, String message, Document document) {
        if (thrown instanceof UnrecognizedPropertyException unknown) {
            return document.hintForKey(pathOf(thrown), unknown.getPropertyName(), unknown.getKnownPropertyIds());
        }
        return thrown instanceof InvalidFormatException invalid ? Hints.forValue(invalid.getValue(), message) : "";
    }

    /**
     * A constructor or a setter may throw for the null that stands in for a bad field, and Jackson refuses it for a Kotlin
     * property that is not nullable. Neither is a new problem.
     */
    private static boolean mayRefuseAPlaceholder(JacksonException thrown) {
        return thrown.getCause() != null || thrown instanceof InvalidNullException;
    }

    private static List<Object> pathOf(JacksonException thrown) {
        return thrown.getPath().stream()
                .takeWhile(step -> step.getPropertyName() != null || step.getIndex() >= 0)
                .<Object>map(step -> step.getPropertyName() != null ? step.getPropertyName() : step.getIndex())
                .toList();
    }
}
