package dev.resultant.jackson3;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.Result;
import dev.resultant.internal.codec.DocumentProblems;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidNullException;

/** Reads a document into a result, with a problem for every bad field that Jackson can read past. */
@CheckReturnValue
public final class Documents {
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

    private static <T> Result<T, String> read(ObjectReader reader, String name, String text) {
        var found = new DocumentProblems(
                requireNonNull(name, "name"),
                requireNonNull(text, "text"),
                reader.parserFactory().getFormatName());
        try {
            return found.finish(new BadFields(reader, found).reader().<T>readValue(found.text()));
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
                found.addAt(path, message, at.getLineNr(), at.getColumnNr());
            }
            return found.failure();
        }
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
