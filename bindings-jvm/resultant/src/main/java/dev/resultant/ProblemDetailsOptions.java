package dev.resultant;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The members of {@link Result#toProblemDetails(ProblemDetailsOptions)} that the problems do not decide. Immutable. */
public final class ProblemDetailsOptions {
    /** A plain 422. */
    public static final ProblemDetailsOptions DEFAULT = new ProblemDetailsOptions(null, null, null, null);

    private final @Nullable Integer status;
    private final @Nullable String type;
    private final @Nullable String title;
    private final @Nullable String detail;

    private ProblemDetailsOptions(
            @Nullable Integer status, @Nullable String type, @Nullable String title, @Nullable String detail) {
        this.status = status;
        this.type = type;
        this.title = title;
        this.detail = detail;
    }

    /** With an HTTP status. Writing throws {@link IllegalArgumentException} unless it is from 100 to 599. */
    public ProblemDetailsOptions withStatus(int status) {
        return new ProblemDetailsOptions(status, type, title, detail);
    }

    /** With the URI that names the kind of problem, in place of {@code about:blank}. */
    public ProblemDetailsOptions withType(String type) {
        return new ProblemDetailsOptions(status, requireNonNull(type, "type"), title, detail);
    }

    /** With a title, in place of the status's phrase. */
    public ProblemDetailsOptions withTitle(String title) {
        return new ProblemDetailsOptions(status, type, requireNonNull(title, "title"), detail);
    }

    /** With a detail, in place of a single problem's message or the count of several. */
    public ProblemDetailsOptions withDetail(String detail) {
        return new ProblemDetailsOptions(status, type, title, requireNonNull(detail, "detail"));
    }

    byte[] encoded() {
        WireWriter out = new WireWriter().flag(status != null);
        if (status != null) {
            out.number(status);
        }
        return out.optionalText(type).optionalText(title).optionalText(detail).finish();
    }
}
