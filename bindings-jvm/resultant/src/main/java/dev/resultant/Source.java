package dev.resultant;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A place in a text. Every part is optional. Lines and columns count from 1, in code points, and the end is exclusive.
 *
 * @param name the name of the text, such as its file
 * @param line the first line
 * @param column the first column
 * @param endLine the last line
 * @param endColumn the column just past the end
 */
public record Source(
        @Nullable String name,
        @Nullable Integer line,
        @Nullable Integer column,
        @Nullable Integer endLine,
        @Nullable Integer endColumn)
        implements Serializable {

    static final Source NOWHERE = new Source(null, null, null, null, null);

    /**
     * Makes a place from its parts. An empty name is no name.
     *
     * @throws IllegalArgumentException if a line or column is below 1
     */
    public Source {
        name = name == null || name.isEmpty() ? null : name;
        requirePosition(line, "line");
        requirePosition(column, "column");
        requirePosition(endLine, "endLine");
        requirePosition(endColumn, "endColumn");
    }

    /** A whole text. */
    public static Source of(String name) {
        return NOWHERE.named(requireNonNull(name, "name"));
    }

    /** A line of a text. */
    public static Source of(String name, int line) {
        return new Source(requireNonNull(name, "name"), line, null, null, null);
    }

    /** A point in a text. */
    public static Source of(String name, int line, int column) {
        return new Source(requireNonNull(name, "name"), line, column, null, null);
    }

    Source named(@Nullable String newName) {
        return new Source(newName, line, column, endLine, endColumn);
    }

    private static void requirePosition(@Nullable Integer position, String part) {
        if (position != null && position < 1) {
            throw new IllegalArgumentException(part + " counts from 1, but is " + position);
        }
    }
}
