package dev.resultant;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A result that was dropped unread. With no problems and no warnings, it is a success that nobody checked.
 *
 * @param problems the problems, unless they were read
 * @param warnings the warnings, unless they were read
 * @param origin the stack that made them, from the user's own line outwards
 */
public record Loss(Problems<?> problems, Problems<String> warnings, List<StackTraceElement> origin) {
    private static final Pattern NOT_THE_USERS = Pattern.compile(Pattern.quote(Loss.class.getPackageName())
            + "(\\.kotlin(\\.coroutines)?)?\\.[^.]+|(java|jdk|kotlinx?)\\..*");

    /** Makes a loss from its parts. */
    public Loss {
        requireNonNull(problems, "problems");
        requireNonNull(warnings, "warnings");
        origin = List.copyOf(requireNonNull(origin, "origin"));
    }

    static Loss of(Problems<?> problems, Problems<String> warnings, Throwable creation) {
        List<StackTraceElement> whole = Arrays.asList(creation.getStackTrace());
        List<StackTraceElement> users = whole.stream()
                .dropWhile(frame -> NOT_THE_USERS.matcher(frame.getClassName()).matches())
                .toList();
        return new Loss(problems, warnings, users.isEmpty() ? whole : users);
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
