package dev.resultant.spring;

import org.springframework.context.MessageSource;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.DefaultMessageSourceResolvable;

/** Words a validation error through the application's {@code MessageSource}, in the locale of the current request. */
record Wording(MessageSource messages) {
    /** No message is a NUL, so this default shows that none of an error's codes has a message. */
    private static final String NONE = "\0";

    /**
     * The message for one of the error's codes, or else {@code usual}. That is not given to Spring as the default, which
     * would take it for a pattern, and so drop its apostrophes and refuse its braces.
     */
    String of(MessageSourceResolvable error, String usual) {
        String found = messages.getMessage(
                new DefaultMessageSourceResolvable(error.getCodes(), error.getArguments(), NONE),
                LocaleContextHolder.getLocale());
        return found.equals(NONE) ? usual : found;
    }

    /** The same, for an error whose default message is a pattern for its arguments, as a {@code Validator} may give. */
    String ofPattern(MessageSourceResolvable error, String usual) {
        try {
            return usual.matches("(?s).*\\{\\d+[},].*")
                    ? messages.getMessage(error, LocaleContextHolder.getLocale())
                    : of(error, usual);
        } catch (IllegalArgumentException notAPattern) {
            return of(error, usual);
        }
    }
}
