package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.wire.WireWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The members of {@link Result#toProblemDetails(ProblemDetailsOptions)} that the problems do not decide. Immutable. */
public final class ProblemDetailsOptions {
    private static final int TYPE = 0;
    private static final int TITLE = 1;
    private static final int DETAIL = 2;
    private static final int INSTANCE = 3;

    /** A plain 422. */
    public static final ProblemDetailsOptions DEFAULT =
            new ProblemDetailsOptions(422, new String[4], Integer.MAX_VALUE, Map.of());

    private final int status;
    private final @Nullable String[] texts;
    private final int limit;
    private final Map<String, ?> extensions;

    private ProblemDetailsOptions(int status, @Nullable String[] texts, int limit, Map<String, ?> extensions) {
        this.status = status;
        this.texts = texts;
        this.limit = limit;
        this.extensions = extensions;
    }

    /** With an HTTP status. Writing throws {@link IllegalArgumentException} unless it is from 100 to 599. */
    public ProblemDetailsOptions withStatus(int status) {
        return new ProblemDetailsOptions(status, texts, limit, extensions);
    }

    /** With the URI that names the kind of problem, in place of {@code about:blank}. */
    public ProblemDetailsOptions withType(String type) {
        return withText(TYPE, requireNonNull(type, "type"));
    }

    /** With a title, in place of the status's phrase. */
    public ProblemDetailsOptions withTitle(String title) {
        return withText(TITLE, requireNonNull(title, "title"));
    }

    /** With a detail, in place of a single problem's message or the count of several. */
    public ProblemDetailsOptions withDetail(String detail) {
        return withText(DETAIL, requireNonNull(detail, "detail"));
    }

    /** With the URI that names this occurrence of the problem. */
    public ProblemDetailsOptions withInstance(String instance) {
        return withText(INSTANCE, requireNonNull(instance, "instance"));
    }

    /** With at most this many {@code errors}. The default detail still counts all. */
    public ProblemDetailsOptions withLimit(int limit) {
        if (limit < 0) {
            throw new IllegalArgumentException("limit must not be negative, but is " + limit);
        }
        return new ProblemDetailsOptions(status, texts, limit, extensions);
    }

    /**
     * With further members, whose values are written as by {@link Result#toJson()}. Writing throws {@link
     * IllegalArgumentException} if one has the name of a standard member.
     */
    public ProblemDetailsOptions withExtensions(Map<String, ?> extensions) {
        Map<String, ?> copy = new LinkedHashMap<>(requireNonNull(extensions, "extensions"));
        return new ProblemDetailsOptions(status, texts, limit, Collections.unmodifiableMap(copy));
    }

    private ProblemDetailsOptions withText(int member, String text) {
        @Nullable String[] changed = Arrays.copyOf(texts, texts.length);
        changed[member] = text;
        return new ProblemDetailsOptions(status, changed, limit, extensions);
    }

    int limit() {
        return limit;
    }

    void writeTo(WireWriter out) {
        out.number(status).count(limit);
        for (String text : texts) {
            out.optionalText(text);
        }
        out.flag(!extensions.isEmpty());
        if (!extensions.isEmpty()) {
            out.value(extensions);
        }
    }
}
