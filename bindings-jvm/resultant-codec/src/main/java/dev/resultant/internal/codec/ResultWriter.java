package dev.resultant.internal.codec;

import static java.util.Objects.requireNonNull;

import dev.resultant.Dialect;
import dev.resultant.Ok;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.Severity;
import dev.resultant.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes what the core writes.
 *
 * @param <D> how the framework holds an error back
 * @param <X> what it throws
 */
public final class ResultWriter<D extends Data<X>, X extends Exception> {
    private final Output<D, X> out;
    private final Dialect dialect;

    public ResultWriter(Output<D, X> out, Dialect dialect) {
        this.out = out;
        this.dialect = dialect;
    }

    /** Writes an object of any {@link Shape}. */
    public void write(Object object) throws X {
        if (object instanceof Problems<?> problems) {
            out.beginArray();
            for (Problem<?> problem : problems) {
                write(problem);
            }
            out.endArray();
        } else {
            out.beginObject();
            members(object);
            out.endObject();
        }
    }

    /** Writes a result or a problem into an object that is open. */
    public void members(Object object) throws X {
        if (object instanceof Problem<?> problem) {
            // A warning outside a result needs its severity written, because no list shows it.
            problem(problem, data(problem), problem.severity() == Severity.WARNING);
            return;
        }
        Result<?, ?> result = requireNonNull(Shape.asResult(object));
        Problems<?> problems = result.problems();
        if (result instanceof Ok<?, ?> ok) {
            out.key(dialect == Dialect.STANDARD ? "value" : "success");
            Object value = ok.value();
            out.value(value == null || Shape.isNothing(value.getClass()) ? null : wellFormed(value));
        } else {
            D first = data(problems.get(0));
            if (dialect == Dialect.STANDARD || !failure(problems.get(0), first) || problems.size() > 1) {
                list("problems", problems, first);
            }
        }
        if (!result.warnings().isEmpty()) {
            list("warnings", result.warnings(), null);
        }
    }

    /** Writes the dialect's {@code failure}, and says whether it holds all of the problem. */
    private boolean failure(Problem<?> problem, @Nullable D data) throws X {
        String message = DefaultMessages.toWrite(problem, data);
        if (data == null) {
            text("failure", message);
        } else {
            out.key("failure");
            out.data(data);
        }
        return problem.code() == null
                && problem.help() == null
                && problem.source() == null
                && problem.path().isEmpty()
                && problem.causes().isEmpty()
                && (data == null || data.display().equals(message));
    }

    /** The error, if it is data that says more than the message. A mapped exception would show its stack trace. */
    private @Nullable D data(Problem<?> problem) throws X {
        Object error = problem.error();
        if (error instanceof Throwable || Shape.isNothing(error.getClass()) || error.equals(problem.message())) {
            return null;
        }
        D data = out.map(wellFormed(error));
        return data == null || problem.message().equals(data.text()) ? null : data;
    }

    private static Object wellFormed(Object data) {
        return data instanceof String text ? Scalars.wellFormed(text) : data;
    }

    /** The first error is passed in already mapped, because a framework may write only a reference the second time. */
    private void list(String name, Problems<?> problems, @Nullable D first) throws X {
        out.key(name);
        out.beginArray();
        for (int i = 0; i < problems.size(); i++) {
            out.beginObject();
            problem(problems.get(i), i == 0 ? first : data(problems.get(i)), false);
            out.endObject();
        }
        out.endArray();
    }

    private void problem(Problem<?> problem, @Nullable D data, boolean markWarning) throws X {
        text("message", DefaultMessages.toWrite(problem, data));
        if (data != null) {
            out.key("error");
            out.data(data);
        }
        text("severity", problem.severity() == Severity.NOTE ? "note" : markWarning ? "warning" : null);
        text("code", problem.code());
        text("help", problem.help());
        scalars("path", problem.path());
        Source source = problem.source();
        if (source != null) {
            out.key("source");
            out.beginObject();
            text("name", source.name());
            number("line", source.line());
            number("column", source.column());
            number("end_line", source.endLine());
            number("end_column", source.endColumn());
            out.endObject();
        }
        scalars("causes", problem.causes());
    }

    private void scalars(String name, List<?> items) throws X {
        if (items.isEmpty()) {
            return;
        }
        out.key(name);
        out.beginArray();
        for (Object item : items) {
            if (item instanceof Number index) {
                out.number(index.longValue());
            } else {
                out.text(Scalars.wellFormed(item.toString()));
            }
        }
        out.endArray();
    }

    private void text(String name, @Nullable String text) throws X {
        if (text != null) {
            out.key(name);
            out.text(Scalars.wellFormed(text));
        }
    }

    private void number(String name, @Nullable Integer number) throws X {
        if (number != null) {
            out.key(name);
            out.number(number);
        }
    }
}
