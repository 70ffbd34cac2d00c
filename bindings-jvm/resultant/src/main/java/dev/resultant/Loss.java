package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.model.OneLine;
import java.util.List;

/**
 * A result that was dropped unread. With no problems and no warnings, it is a success that nobody checked.
 *
 * @param problems the problems, unless they were read
 * @param warnings the warnings, unless they were read
 * @param origin the stack that made them, from the user's own line outwards
 */
public record Loss(Problems<?> problems, Problems<String> warnings, List<StackTraceElement> origin) {
    /** Makes a loss from its parts. */
    public Loss {
        requireNonNull(problems, "problems");
        requireNonNull(warnings, "warnings");
        origin = List.copyOf(requireNonNull(origin, "origin"));
    }

    /** What was lost, a line each, and then the stack. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(
                problems.isEmpty() && warnings.isEmpty()
                        ? "a success was dropped unchecked"
                        : "a result was dropped unread");
        for (Problems<?> side : List.of(problems, warnings)) {
            OneLine.listing(side).lines().forEach(line -> text.append("\n  ").append(line));
        }
        for (int i = 0; i < origin.size(); i++) {
            text.append(i == 0 ? "\n    made at " : "\n\tat ").append(origin.get(i));
        }
        return text.toString();
    }
}
