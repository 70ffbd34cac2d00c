package dev.resultant.internal.model;

import dev.resultant.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The optional fields of a problem. They are one object, so that adding to a path need not copy them. */
public record Details(
        @Nullable String message,
        @Nullable String code,
        @Nullable String help,
        @Nullable Source source,
        List<String> causes,
        @Nullable Object original) {
    public static final Details NONE = new Details(null, null, null, null, List.of());

    public Details(
            @Nullable String message,
            @Nullable String code,
            @Nullable String help,
            @Nullable Source source,
            List<String> causes) {
        this(message, code, help, source, causes, null);
    }
}
