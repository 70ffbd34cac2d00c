package dev.resultant.internal.codec;

import static java.util.Objects.requireNonNullElse;

import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Source;
import dev.resultant.internal.stored.StoredMessages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one problem, and then makes it: as an error of the declared type, or as a warning. */
final class ProblemReader<D extends Data<X>, X extends Exception> {
    private static final Set<String> MEMBERS =
            Set.of("message", "error", "severity", "code", "help", "path", "source", "causes");
    private static final Set<String> SOURCE_MEMBERS = Set.of("name", "line", "column", "end_line", "end_column");

    private final Input<D, X> in;
    private final Class<?> errorType;

    private @Nullable String message;
    private @Nullable Object error;
    private @Nullable D data;
    private String severity = "error";
    private String code = "";
    private String help = "";
    private final List<Object> path = new ArrayList<>();
    private String sourceName = "";
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<String> causes = new ArrayList<>();

    ProblemReader(Input<D, X> in, Class<?> errorType) {
        this.in = in;
        this.errorType = errorType;
    }

    /** Reads a problem's object. Only with {@code typed} must its error be of the declared type. */
    ProblemReader<D, X> read(boolean typed) throws X {
        Members.read(in, MEMBERS, name -> {
            switch (name) {
                case "message" -> message = text(name);
                case "error" -> {
                    // Writers put the message first, so this rarely needs a buffer.
                    if (typed && message != null) {
                        error = present(in.error());
                    } else {
                        data = in.data();
                    }
                }
                case "severity" -> severity = text(name);
                case "code" -> code = text(name);
                case "help" -> help = text(name);
                case "path" -> in.items(() -> path.add(segment()));
                case "source" -> Members.read(in, SOURCE_MEMBERS, this::sourceMember);
                default -> in.items(() -> causes.add(text(name)));
            }
        });
        return this;
    }

    /** Reads the dialect's {@code failure}. */
    ProblemReader<D, X> readFailure() throws X {
        data = in.data();
        return this;
    }

    boolean isError() {
        return !severity.equals("warning") && !severity.equals("note");
    }

    Problem<Object> toError() throws X {
        String text = message();
        Object typed = error;
        if (typed == null) {
            typed = data == null
                    ? errorOf(text)
                    : data.text() == null ? present(in.error(data)) : errorOf(data.display());
        }
        // The fields come first, because the text of an exception about a file depends on the source.
        Problem<Object> problem = detailed(Problem.of(typed));
        // A message that only repeats its error counts as not given, so that mapError may replace it.
        boolean isDefault = problem.message().equals(text) || DefaultMessages.isReplacement(text, typed);
        return isDefault ? problem : StoredMessages.restore(problem, text);
    }

    /** {@code result} with this problem as one more warning or note. */
    <T extends @Nullable Object> Result<T, Object> addTo(Result<T, Object> result) throws X {
        Problem<String> problem = detailed(Problem.of(message()));
        return severity.equals("note") ? result.note(problem) : result.warn(problem);
    }

    private String message() throws X {
        if (message != null) {
            return message;
        }
        if (data == null) {
            throw in.mismatch("a problem needs a `message`");
        }
        return Scalars.wellFormed(data.display());
    }

    /** Sets every field, since a problem of an exception starts with some of its own. */
    private <E> Problem<E> detailed(Problem<E> problem) {
        Source source = new Source(
                sourceName,
                positions.get("line"),
                positions.get("column"),
                positions.get("end_line"),
                positions.get("end_column"));
        return problem.withCode(code)
                .withHelp(help)
                .withSource(source)
                .withCauses(causes)
                .at(path.toArray());
    }

    private Object errorOf(String text) throws X {
        if (errorType.isAssignableFrom(String.class)) {
            return Scalars.wellFormed(text);
        }
        if (!Throwable.class.isAssignableFrom(errorType)) {
            return present(in.error(in.data(text)));
        }
        try {
            return errorType.getConstructor(String.class).newInstance(text);
        } catch (ReflectiveOperationException e) {
            X refusal = in.mismatch("an exception is read from its message, but " + errorType.getName()
                    + " cannot be made from a String: " + requireNonNullElse(e.getCause(), e));
            refusal.addSuppressed(e);
            throw refusal;
        }
    }

    private Object present(@Nullable Object read) throws X {
        if (read == null) {
            throw in.mismatch("an error cannot be null, but this one reads as a null " + errorType.getName());
        }
        return read;
    }

    private void sourceMember(String name) throws X {
        if (name.equals("name")) {
            sourceName = text(name);
            return;
        }
        long position = Scalars.position(in.scalar());
        if (position < 0 || position > 0xFFFF_FFFFL) {
            throw in.mismatch("expected a whole number from 1 in `" + name + "`");
        }
        // As in the core's reader, 0 is unknown, and a position past an int's range stops there.
        if (position > 0) {
            positions.put(name, (int) Math.min(position, Integer.MAX_VALUE));
        }
    }

    private Object segment() throws X {
        Object scalar = in.scalar();
        if (scalar instanceof String key) {
            return Scalars.wellFormed(key);
        }
        long index = scalar instanceof Number number ? Scalars.whole(number) : -1;
        if (index < 0) {
            throw in.mismatch("expected a key or an index in `path`");
        }
        return index;
    }

    private String text(String name) throws X {
        if (in.scalar() instanceof String text) {
            return Scalars.wellFormed(text);
        }
        throw in.mismatch("expected a string in `" + name + "`");
    }
}
