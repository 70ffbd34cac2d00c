package dev.resultant.internal.model;

import dev.resultant.Problem;
import dev.resultant.Source;
import dev.resultant.internal.support.Unicode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes the one-line form of a problem. The core has the same logic. This copy lets {@code toString} and exceptions
 * work without the native library, and tests check that the two agree.
 */
public final class OneLine {
    private static final int LISTED = 20;
    private static final Pattern PLAIN_WORD = Pattern.compile("[A-Za-z_][A-Za-z0-9_-]*");

    /** A CI runner takes {@code ##[error]} as a command, and so it does a line that starts with {@code ::}. */
    private static final Pattern COMMAND = Pattern.compile("(##[A-Za-z]*+)\\[");

    private static final Pattern LEADING_COLON = Pattern.compile("(\\p{IsWhite_Space}*+):");

    private OneLine() {}

    public static String of(Problem<?> problem) {
        StringBuilder line = new StringBuilder();
        Source source = problem.source();
        if (source != null && source.name() != null) {
            Matcher colon = LEADING_COLON.matcher(source.name());
            if (colon.lookingAt()) {
                escape(colon.group(1), line);
                escape(source.name().substring(colon.end()), line.append("\\u003a"));
            } else {
                escape(source.name(), line);
            }
            if (source.line() != null) {
                line.append(':').append(source.line());
                if (source.column() != null) {
                    line.append(':').append(source.column());
                }
            }
            line.append(": ");
        }
        line.append(problem.severity().name().toLowerCase(Locale.ROOT));
        if (problem.code() != null) {
            escape(problem.code(), line.append('['));
            line.append(']');
        }
        line.append(": ");
        List<Object> path = problem.path();
        if (!path.isEmpty()) {
            path(path, line);
            line.append(": ");
        }
        escape(problem.message(), line);
        return line.toString();
    }

    /** The first few problems, a line each, and the number of the rest. */
    public static String listing(List<? extends Problem<?>> problems) {
        String lines = problems.stream().limit(LISTED).map(OneLine::of).collect(Collectors.joining("\n"));
        return problems.size() > LISTED ? lines + "\n... and " + (problems.size() - LISTED) + " more" : lines;
    }

    private static void path(List<Object> path, StringBuilder line) {
        int start = line.length();
        for (Object segment : path) {
            if (!(segment instanceof String key)) {
                line.append('[').append(segment).append(']');
            } else if (PLAIN_WORD.matcher(key).matches()) {
                line.append(line.length() == start ? "" : ".").append(key);
            } else {
                escape(key.replace("\\", "\\\\").replace("\"", "\\\""), line.append("[\""));
                line.append("\"]");
            }
        }
    }

    private static void escape(String text, StringBuilder line) {
        String harmless = text.contains("##") ? COMMAND.matcher(text).replaceAll("$1\\\\u005b") : text;
        Unicode.wellFormed(harmless).chars().forEach(c -> {
            switch (c) {
                case '\n' -> line.append("\\n");
                case '\r' -> line.append("\\r");
                case '\t' -> line.append("\\t");
                default -> {
                    if (Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069)) {
                        line.append(String.format("\\u%04x", c));
                    } else {
                        line.append((char) c);
                    }
                }
            }
        });
    }
}
