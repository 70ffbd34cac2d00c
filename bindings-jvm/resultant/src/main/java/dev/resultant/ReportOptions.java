package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.jni.Loader;
import dev.resultant.internal.jni.Native;
import dev.resultant.internal.wire.WireWriter;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How {@link Result#report(ReportOptions)} writes. Immutable. */
public final class ReportOptions {
    /** No source texts, no colour, no limit and no sorting. */
    public static final ReportOptions DEFAULT = new ReportOptions(null, false, Integer.MAX_VALUE, false);

    /** A source, and those that were given before it. Adding one copies none of the others. */
    private static final class Shown {
        final String name;
        final Supplier<String> text;
        final boolean isTable;
        final @Nullable Shown earlier;

        Shown(String name, Supplier<String> text, boolean isTable, @Nullable Shown earlier) {
            this.name = name;
            this.text = text;
            this.isTable = isTable;
            this.earlier = earlier;
        }
    }

    private final @Nullable Shown sources;
    private final boolean color;
    private final int limit;
    private final boolean sort;

    private ReportOptions(@Nullable Shown sources, boolean color, int limit, boolean sort) {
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
        requireNonNull(text, "text");
        return new ReportOptions(
                new Shown(requireNonNull(name, "name"), () -> text, false, sources), color, limit, sort);
    }

    /** With the text of a file. For a CSV, a path is shown without its record's index. */
    public ReportOptions withSource(SourceFile file) {
        var shown = new Shown(requireNonNull(file, "file").name(), file::text, file.isTable(), sources);
        return new ReportOptions(shown, color, limit, sort);
    }

    /** With the texts of these sources too, by name. */
    public ReportOptions withSources(Map<String, String> texts) {
        ReportOptions options = this;
        for (Map.Entry<String, String> source : requireNonNull(texts, "texts").entrySet()) {
            options = options.withSource(source.getKey(), source.getValue());
        }
        return options;
    }

    /** With the texts of these files too. */
    public ReportOptions withSources(List<SourceFile> files) {
        ReportOptions options = this;
        for (SourceFile file : requireNonNull(files, "files")) {
            options = options.withSource(file);
        }
        return options;
    }

    /** With terminal colours on or off. See {@link #useColor}. */
    public ReportOptions withColor(boolean color) {
        return new ReportOptions(sources, color, limit, sort);
    }

    /**
     * Showing at most {@code limit} problems and warnings, and how many more there are. Problems are chosen first.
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
        // Of two sources with one name, the later counts.
        Map<String, Shown> byName = new HashMap<>();
        for (Shown source = sources; source != null; source = source.earlier) {
            byName.putIfAbsent(source.name, source);
        }
        WireWriter out = new WireWriter().flag(color).count(limit).flag(sort).count(byName.size());
        byName.forEach((name, source) -> out.text(name).text(source.text.get()).flag(source.isTable));
        return out.finish();
    }
}
