package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.jni.Loader;
import dev.resultant.internal.jni.Native;
import dev.resultant.internal.wire.WireWriter;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.Map;

/** How {@link Result#report(ReportOptions)} writes. Immutable. */
public final class ReportOptions {
    /** No source texts, no colour, no limit and no sorting. */
    public static final ReportOptions DEFAULT = new ReportOptions(Map.of(), false, Integer.MAX_VALUE, false);

    private final Map<String, String> sources;
    private final boolean color;
    private final int limit;
    private final boolean sort;

    private ReportOptions(Map<String, String> sources, boolean color, int limit, boolean sort) {
        this.sources = sources;
        this.color = color;
        this.limit = limit;
        this.sort = sort;
    }

    /**
     * Whether a report on {@code stream} should have colour: it is {@code System.out} or {@code System.err} on a
     * terminal, {@code NO_COLOR} is unset or empty, and {@code TERM} is not {@code dumb}.
     */
    public static boolean useColor(PrintStream stream) {
        if (requireNonNull(stream, "stream") != System.out && stream != System.err) {
            return false;
        }
        Loader.require();
        return Native.useColor(stream == System.err);
    }

    /** With the text of a source, so that its lines are shown. The empty name stands for sources with no name. */
    public ReportOptions withSource(String name, String text) {
        return withSources(Map.of(requireNonNull(name, "name"), requireNonNull(text, "text")));
    }

    /** With the texts of these sources too, by name. */
    public ReportOptions withSources(Map<String, String> texts) {
        Map<String, String> all = new HashMap<>(sources);
        requireNonNull(texts, "texts")
                .forEach((name, text) -> all.put(requireNonNull(name, "name"), requireNonNull(text, "text")));
        return new ReportOptions(all, color, limit, sort);
    }

    /** With terminal colours on or off. See {@link #useColor}. */
    public ReportOptions withColor(boolean color) {
        return new ReportOptions(sources, color, limit, sort);
    }

    /**
     * Showing at most {@code limit} problems and warnings, and how many more there are.
     *
     * @throws IllegalArgumentException if {@code limit} is negative
     */
    public ReportOptions withLimit(int limit) {
        if (limit < 0) {
            throw new IllegalArgumentException("limit must not be negative, but is " + limit);
        }
        return new ReportOptions(sources, color, limit, sort);
    }

    /**
     * With the entries in order of source name, line and column, and warnings among the problems. Those with no place come
     * last, in their own order.
     */
    public ReportOptions withSort(boolean sort) {
        return new ReportOptions(sources, color, limit, sort);
    }

    byte[] encoded() {
        WireWriter out = new WireWriter().flag(color).count(limit).flag(sort).count(sources.size());
        sources.forEach((name, text) -> out.text(name).text(text));
        return out.finish();
    }
}
