package dev.resultant.internal.codec;

import dev.resultant.Format;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The problems that a mapper finds in one document. */
public final class DocumentProblems {
    private final @Nullable String name;
    private final String text;
    private final @Nullable Format format;
    private final List<Problem<String>> problems = new ArrayList<>();

    /** The path of each problem, and every prefix of those paths. */
    private final Set<List<Object>> pathsWithProblems = new HashSet<>();

    /** For data that has no text, so that a problem has its path and no place. */
    public DocumentProblems() {
        this.name = null;
        this.text = "";
        this.format = null;
    }

    /** {@code formatName} is the mapper's name for the format of the text. */
    public DocumentProblems(String name, String text, @Nullable String formatName) {
        this.name = name;
        this.text = text;
        this.format = switch (String.valueOf(formatName).toUpperCase(Locale.ROOT)) {
            case "JSON" -> Format.JSON;
            case "YAML" -> Format.YAML;
            case "TOML" -> Format.TOML;
            default -> null;
        };
    }

    /** The text for the mapper, without the byte-order mark that some of its parsers refuse. */
    public String text() {
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }

    /**
     * Adds a problem in the data. The mapper's line and column are only where it was reading, which can be well past the
     * field, so they are used where {@code locate} cannot find the path. An empty help is none.
     */
    public void addAt(List<Object> path, String message, String help, int line, int column) {
        add(Problem.of(message).withHelp(help).at(path.toArray()), format == null || path.isEmpty(), line, column);
        for (int length = 0; length <= path.size(); length++) {
            pathsWithProblems.add(List.copyOf(path.subList(0, length)));
        }
    }

    /** Adds a problem in the text itself. */
    public void addSyntaxError(String message, int line, int column) {
        add(Problem.of(message), true, line, column);
    }

    /** Whether there is a problem at this path or under it, so that the value there contains a placeholder. */
    public boolean hasProblemUnder(List<Object> path) {
        return pathsWithProblems.contains(path);
    }

    /** The value, or the problems with their places. */
    public <T extends @Nullable Object> Result<T, String> finish(T value) {
        return problems.isEmpty() ? Result.ok(value) : failure();
    }

    /** The problems with their places. There is at least one. */
    public <T extends @Nullable Object> Result<T, String> failure() {
        Result<T, String> failure = Result.fromProblems(problems);
        if (name == null) {
            return failure;
        }
        return format == null ? failure.inSource(name) : failure.inSource(name).locate(name, text, format);
    }

    private void add(Problem<String> problem, boolean withPosition, int line, int column) {
        Source position = new Source(name, line > 0 ? line : null, line > 0 && column > 0 ? column : null, null, null);
        problems.add(withPosition && name != null ? problem.withSource(position) : problem);
    }
}
