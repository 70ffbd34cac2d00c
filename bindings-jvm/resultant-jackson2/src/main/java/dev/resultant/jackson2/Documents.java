package dev.resultant.jackson2;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamReadException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.Result;
import dev.resultant.internal.codec.DocumentProblems;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a document into a result. Jackson 2 stops at the first bad field, so a failure has one problem. */
@CheckReturnValue
public final class Documents {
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

    private static <T> Result<T, String> read(ObjectReader reader, String name, String text) {
        var found = new DocumentProblems(
                requireNonNull(name, "name"),
                requireNonNull(text, "text"),
                reader.getFactory().getFormatName());
        try {
            return found.finish(reader.<T>readValue(found.text()));
        } catch (InvalidDefinitionException bug) {
            throw new IllegalArgumentException(bug.getOriginalMessage(), bug);
        } catch (JsonProcessingException thrown) {
            JsonLocation at = requireNonNullElse(thrown.getLocation(), JsonLocation.NA);
            String message = requireNonNullElse(
                    thrown.getOriginalMessage(), thrown.getClass().getSimpleName());
            if (thrown instanceof JsonMappingException mapping && !isSyntaxError(thrown.getCause())) {
                found.addAt(pathOf(mapping), message, at.getLineNr(), at.getColumnNr());
            } else {
                found.addSyntaxError(message, at.getLineNr(), at.getColumnNr());
            }
            return found.failure();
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
