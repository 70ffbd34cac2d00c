package dev.resultant;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.internal.model.Details;
import dev.resultant.internal.model.ExceptionDetails;
import dev.resultant.internal.model.ModelAccess;
import dev.resultant.internal.model.OneLine;
import dev.resultant.internal.model.PathNode;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One thing that is wrong: an error, with its place and what a person needs to fix it. Immutable.
 *
 * <p>A problem is serializable if its error is.
 *
 * @param <E> the type of the error: a text, an exception, an enum, a sealed hierarchy
 */
@CheckReturnValue
@SuppressWarnings("serial") // No field is written: Serialized.ProblemV1 replaces it.
public final class Problem<E> implements Serializable {
    /** Only a stream that holds {@code Problem.class} has this id, and it never changes. */
    @Serial
    private static final long serialVersionUID = 7068348499859125408L;

    /** JDK 17 inlines no constructor until the classes of its parameters are loaded, and a path may never be made. */
    @SuppressWarnings("UnusedVariable")
    private static final Class<?> LOADED_FOR_THE_JIT = PathNode.class;

    static {
        ModelAccess.Registry.register(new PackageAccess());
    }

    private final E error;
    private final Severity severity;
    private final @Nullable PathNode path;
    private final Details details;

    Problem(E error, Severity severity, @Nullable PathNode path, Details details) {
        this.error = error;
        this.severity = severity;
        this.path = path;
        this.details = details;
    }

    /**
     * A problem of {@code error}.
     *
     * <p>An exception brings its causes, and an XML or Jackson syntax error its line and column. An {@link
     * java.io.IOException} that is no parser's brings its file as the source and one of
     * the codes {@code ENOENT} (no such file), {@code EACCES} (access denied) and {@code EIO} (any other).
     *
     * @throws IllegalArgumentException if {@code error} is a problem itself
     */
    public static <E> Problem<E> of(E error) {
        refuseProblem(requireNonNull(error, "error"));
        Details details = error instanceof Throwable thrown ? ExceptionDetails.of(thrown) : Details.NONE;
        return new Problem<>(error, Severity.ERROR, null, details);
    }

    /**
     * A problem of what a function returned as an error.
     *
     * <p>If that is a problem, the compiler has taken {@code Problem} for the type of the errors. So it stays the error, and
     * gives its message and its other fields.
     */
    static <E> Problem<E> ofReturned(E error) {
        return error instanceof Problem ? of("").mapError(unused -> error) : of(error);
    }

    /** The error. A warning's error is its text. */
    public E error() {
        return error;
    }

    /**
     * For a warning or a note, the error that {@code lenient}, {@code warn} or {@code note} made it from; or null. It lasts
     * through every step, stays in its process, and takes no part in equality or the formats.
     */
    public @Nullable Object original() {
        return details.original();
    }

    /** The message given, or else the error's display text. For an exception without one, that is its type's name. */
    public String message() {
        if (details.message() != null) {
            return details.message();
        }
        if (error instanceof Problem<?> returned) {
            return returned.message();
        }
        return error instanceof Throwable thrown
                ? ExceptionDetails.display(thrown, details.source())
                : Objects.requireNonNullElse(error.toString(), "null");
    }

    /** Whether this is an error, a warning or a note. */
    public Severity severity() {
        return severity;
    }

    /** The code for programs, such as {@code port.range}, if there is one. */
    public @Nullable String code() {
        return details.code();
    }

    /** Advice on how to fix it, if any was given. */
    public @Nullable String help() {
        return details.help();
    }

    /**
     * The place in the data, outermost first. A key is a {@code String}; an index is an {@code Integer}, or a {@code
     * Long} if it is too large for that.
     */
    public List<Object> path() {
        return PathNode.toList(path);
    }

    /** The place in a text, if it is known. */
    public @Nullable Source source() {
        return details.source();
    }

    /** The texts of the causes, nearest first, and of suppressed exceptions. */
    public List<String> causes() {
        return details.causes();
    }

    /** This problem with a message in place of the error's display text. */
    public Problem<E> withMessage(String message) {
        requireNonNull(message, "message");
        // A message that starts with the fields that this problem would hide is not the program's own.
        boolean hasFields = error instanceof Map || error instanceof Collection;
        boolean repeatsFields = hasFields && !details.isKnownToBeGiven() && message.startsWith(message());
        return with(details.withMessage(message, !repeatsFields));
    }

    /** This problem with a message that was read, and so may be the display text of the writer's error. */
    Problem<E> withStoredMessage(String message) {
        return with(details.withMessage(message, false));
    }

    boolean isKnownToBeGiven() {
        return details.isKnownToBeGiven();
    }

    /** This problem with a code for programs. */
    public Problem<E> withCode(String code) {
        return with(details.withCode(nonEmpty(requireNonNull(code, "code"))));
    }

    /** This problem with advice on how to fix it. */
    public Problem<E> withHelp(String help) {
        return with(details.withHelp(nonEmpty(requireNonNull(help, "help"))));
    }

    /** This problem with a place in a text. */
    public Problem<E> withSource(Source source) {
        Source known = requireNonNull(source, "source").equals(Source.NOWHERE) ? null : source;
        return with(details.withSource(known));
    }

    /** This problem with these causes, nearest first. */
    public Problem<E> withCauses(List<String> causes) {
        requireNonNull(causes, "causes").forEach(cause -> requireNonNull(cause, "cause"));
        return with(details.withCauses(List.copyOf(causes)));
    }

    /**
     * This problem with {@code segments}, keys and indexes, in front of its path.
     *
     * @throws IllegalArgumentException if a segment is neither a {@code String} nor a whole number from 0
     */
    public Problem<E> at(Object... segments) {
        return under(PathNode.checked(segments));
    }

    Problem<E> under(Object[] segments) {
        PathNode longer = path;
        for (int i = segments.length - 1; i >= 0; i--) {
            longer = new PathNode(segments[i], longer);
        }
        return new Problem<>(error, severity, longer, details);
    }

    Problem<E> underOne(Object segment) {
        return new Problem<>(error, severity, new PathNode(segment, path), details);
    }

    Problem<E> inSource(String name) {
        Source source = Objects.requireNonNullElse(details.source(), Source.NOWHERE);
        return source.name() == null ? withSource(source.named(name)) : this;
    }

    /** A placeholder with this problem's path and source, and none of its data. */
    Problem<String> placeOnly() {
        return new Problem<>("", Severity.WARNING, path, new Details(null, null, null, source(), List.of()));
    }

    /**
     * This problem with the source that the core gave its {@link #placeOnly} placeholder. {@code name} names the text
     * that was searched, if there was just one.
     */
    Problem<E> withPlaceOf(Problem<?> standIn, @Nullable String name) {
        Source old = Objects.requireNonNullElse(source(), Source.NOWHERE);
        Source found = standIn.source();
        if (found == null || found.equals(old)) {
            return this;
        }
        // The name comes from here, since one that is not valid Unicode changes on its way through the core.
        String given = old.name() == null && old.line() == null ? name : old.name();
        return withSource(given == null ? found : found.named(given));
    }

    /** This problem with the path, the source and the help of {@code other}. */
    Problem<E> movedAs(Problem<?> other) {
        return new Problem<>(
                error, severity, other.path, details.withSource(other.source()).withHelp(other.help()));
    }

    @SuppressWarnings("ReferenceEquality") // An error that passes through keeps the causes that it was given.
    <F> Problem<F> mapError(Function<? super E, ? extends F> f) {
        F mapped = requireNonNull(f.apply(error), "f returned null");
        Problem<F> problem = new Problem<>(mapped, severity, path, details);
        if (mapped == error) {
            return problem;
        }
        if (mapped instanceof Problem<?> returned) {
            return problem.withFieldsOf(returned);
        }
        List<String> causes = mapped instanceof Throwable thrown ? ExceptionDetails.causes(thrown) : List.of();
        return causes.isEmpty() ? problem : problem.withCauses(causes);
    }

    /** This problem with each field that {@code other} has, and with the path of that one under its own. */
    private Problem<E> withFieldsOf(Problem<?> other) {
        var fields = new Details(
                other.givenMessage(),
                other.code() == null ? code() : other.code(),
                other.help() == null ? help() : other.help(),
                other.source() == null ? source() : other.source(),
                other.causes().isEmpty() ? causes() : other.causes(),
                original(),
                other.isKnownToBeGiven());
        return new Problem<>(error, severity, other.path, fields).under(path().toArray());
    }

    /** The error as the formats write it. If the error is itself a problem, this is that problem's error. */
    Object data() {
        return error instanceof Problem<?> returned ? returned.data() : error;
    }

    /** This problem with the severity of an error. The cast to a wider type is safe because problems are immutable. */
    @SuppressWarnings("unchecked")
    static <E> Problem<E> asError(Problem<? extends E> problem) {
        return problem.severity == Severity.ERROR
                ? (Problem<E>) problem
                : new Problem<>(problem.error, Severity.ERROR, problem.path, problem.details);
    }

    /**
     * This problem with a new severity, and with its message as its error. An error that was more than a text becomes
     * its {@link #original}.
     */
    Problem<String> asText(Severity newSeverity) {
        boolean wasWarningOrNote = severity != Severity.ERROR || original() != null;
        boolean isJustText = error instanceof String && (wasWarningOrNote || details.message() == null);
        Details rest = isJustText && details.message() == null
                ? details
                : details.withMessage(null, isKnownToBeGiven()).withOriginal(isJustText ? original() : error);
        return new Problem<>(message(), newSeverity, path, rest);
    }

    /** This problem with this original, unless it has one. */
    Problem<E> orOriginal(@Nullable Object original) {
        return original() != null || original == null ? this : with(details.withOriginal(original));
    }

    /** The path, without a copy. */
    @Nullable
    PathNode pathNodes() {
        return path;
    }

    @Nullable
    String givenMessage() {
        return details.message();
    }

    /** Refuses a problem as an error, because its code and its place would be flattened into a message. */
    private static void refuseProblem(Object error) {
        if (error instanceof Problem) {
            throw new IllegalArgumentException("a Problem cannot be the error of another: give it to problem() or"
                    + " fail(), or return it from mapProblems()");
        }
    }

    private static @Nullable String nonEmpty(String text) {
        return text.isEmpty() ? null : text;
    }

    private Problem<E> with(Details changed) {
        return new Problem<>(error, severity, path, changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Problem<?> that
                        && severity == that.severity
                        && error.equals(that.error)
                        && message().equals(that.message())
                        && Objects.equals(code(), that.code())
                        && Objects.equals(help(), that.help())
                        && Objects.equals(source(), that.source())
                        && causes().equals(that.causes())
                        && path().equals(that.path()));
    }

    @Override
    public int hashCode() {
        return Objects.hash(error, message(), severity.name(), code(), help(), path(), source(), causes());
    }

    /** The one-line form: {@code app.toml:3:8: error[port.range]: servers[0].port: must be between 1 and 65535}. */
    @Override
    public String toString() {
        return OneLine.of(this);
    }

    @Serial
    private Object writeReplace() {
        return Serialized.ProblemV1.of(this);
    }

    @Serial
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a Problem is read through its serial form");
    }
}
