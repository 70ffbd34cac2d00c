package dev.resultant.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path as a list linked from the outside in, so that adding a parent shares the rest. Null is the empty path. */
public final class PathNode {
    private final Object segment;
    private final @Nullable PathNode inner;

    public PathNode(Object segment, @Nullable PathNode inner) {
        this.segment = segment;
        this.inner = inner;
    }

    public Object segment() {
        return segment;
    }

    public @Nullable PathNode inner() {
        return inner;
    }

    public static List<Object> toList(@Nullable PathNode path) {
        List<Object> segments = new ArrayList<>();
        for (PathNode node = path; node != null; node = node.inner) {
            segments.add(node.segment);
        }
        return Collections.unmodifiableList(segments);
    }

    /** Checks the caller's segments, and converts each index as {@link #index} does. */
    public static Object[] checked(Object[] segments) {
        Object[] checked = new Object[requireNonNull(segments, "segments").length];
        for (int i = 0; i < checked.length; i++) {
            Object segment = requireNonNull(segments[i], "segment");
            if (segment instanceof String) {
                checked[i] = segment;
            } else if (isIndex(segment)) {
                checked[i] = index(((Number) segment).longValue());
            } else {
                throw new IllegalArgumentException("a path segment is a String or an index from 0, not the "
                        + segment.getClass().getName() + " " + segment);
            }
        }
        return checked;
    }

    /** The path segment for a map's key. */
    public static Object ofKey(@Nullable Object key) {
        return key instanceof Number number && isIndex(key) ? index(number.longValue()) : String.valueOf(key);
    }

    /** Boxes an index as an {@code Integer} whenever it fits, so that equal paths are equal lists. */
    public static Object index(long index) {
        if (index <= Integer.MAX_VALUE) {
            return (int) index;
        }
        return index;
    }

    private static boolean isIndex(Object segment) {
        return (segment instanceof Integer
                        || segment instanceof Long
                        || segment instanceof Short
                        || segment instanceof Byte)
                && ((Number) segment).longValue() >= 0;
    }
}
