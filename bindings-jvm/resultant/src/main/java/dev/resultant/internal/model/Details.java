package dev.resultant.internal.model;

import dev.resultant.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The optional fields of a problem. They are one object, so that adding to a path need not copy them.
 *
 * @param isKnownToBeGiven whether the program gave the message. One that was read may be the writer's display text.
 */
public record Details(
        @Nullable String message,
        @Nullable String code,
        @Nullable String help,
        @Nullable Source source,
        List<String> causes,
        @Nullable Object original,
        boolean isKnownToBeGiven) {
    public static final Details NONE = new Details(null, null, null, null, List.of());

    public Details(
            @Nullable String message,
            @Nullable String code,
            @Nullable String help,
            @Nullable Source source,
            List<String> causes) {
        this(message, code, help, source, causes, null, false);
    }

    public Details withMessage(@Nullable String message, boolean isKnownToBeGiven) {
        return new Details(message, code, help, source, causes, original, isKnownToBeGiven);
    }

    public Details withCode(@Nullable String code) {
        return new Details(message, code, help, source, causes, original, isKnownToBeGiven);
    }

    public Details withHelp(@Nullable String help) {
        return new Details(message, code, help, source, causes, original, isKnownToBeGiven);
    }

    public Details withSource(@Nullable Source source) {
        return new Details(message, code, help, source, causes, original, isKnownToBeGiven);
    }

    public Details withCauses(List<String> causes) {
        return new Details(message, code, help, source, causes, original, isKnownToBeGiven);
    }

    public Details withOriginal(@Nullable Object original) {
        return new Details(message, code, help, source, causes, original, isKnownToBeGiven);
    }
}
