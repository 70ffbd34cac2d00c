package dev.resultant.internal.model;

import static java.util.Objects.requireNonNullElse;

import dev.resultant.Source;
import dev.resultant.internal.support.Reflection;
import dev.resultant.internal.support.Throwables;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the text, the causes, the code and the source of a problem from an exception. */
public final class ExceptionDetails {
    private static final String NO_SUCH_FILE = "ENOENT";
    private static final String ACCESS_DENIED = "EACCES";
    private static final String OTHER_IO = "EIO";
    private static final Pattern WRAPPER_NAMES = Pattern.compile(
            "^(?:java\\.(?:io\\.UncheckedIO|util\\.concurrent\\.(?:Execution|Completion))Exception: )++");

    private ExceptionDetails() {}

    /** The text of an exception on its own. */
    public static String display(Throwable thrown) {
        return display(thrown, null);
    }

    /** The text of an exception in a problem with this source, which does not repeat the source's name. */
    public static String display(Throwable thrown, @Nullable Source source) {
        String message = thrown.getMessage();
        if (message == null || message.isEmpty()) {
            String type = thrown.getClass().getSimpleName();
            return type.isEmpty() ? thrown.getClass().getName() : type;
        }
        Throwable inner = unwrapped(thrown);
        // A wrapper that was given no message has its cause's class and message.
        boolean addsNothing = inner instanceof IOException
                && WRAPPER_NAMES.matcher(message).replaceFirst("").equals(inner.toString());
        FileFailure failure = FileFailure.of(addsNothing ? inner : thrown);
        return failure == null ? message : failure.display(source == null ? null : source.name());
    }

    /** What is inside a future's wrapper and an {@link UncheckedIOException}. */
    private static Throwable unwrapped(Throwable thrown) {
        Throwable inner = Throwables.unwrapped(thrown);
        return inner instanceof UncheckedIOException ? requireNonNullElse(inner.getCause(), inner) : inner;
    }

    /** The text of each exception that a stack trace shows under {@code thrown}, and of an SQL exception's next ones. */
    public static List<String> causes(Throwable thrown) {
        Deque<Throwable> pending = new ArrayDeque<>();
        pushRelated(thrown, pending);
        if (pending.isEmpty()) {
            return List.of();
        }
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        seen.add(thrown);
        List<String> causes = new ArrayList<>();
        for (Throwable next = pending.poll(); next != null; next = pending.poll()) {
            if (seen.add(next)) {
                causes.add(display(next));
                pushRelated(next, pending);
            }
        }
        return List.copyOf(causes);
    }

    /** Pushes so that the cause comes off first, then the suppressed exceptions in order, and then the next of SQL. */
    private static void pushRelated(Throwable thrown, Deque<Throwable> pending) {
        Class<?> sql = thrown instanceof Iterable ? Reflection.superclass(thrown, "java.sql.SQLException") : null;
        if (Reflection.get(sql, thrown, "getNextException") instanceof Throwable next) {
            pending.push(next);
        }
        Throwable[] suppressed = thrown.getSuppressed();
        for (int i = suppressed.length - 1; i >= 0; i--) {
            pending.push(suppressed[i]);
        }
        Throwable cause = thrown.getCause();
        if (cause != null) {
            pending.push(cause);
        }
    }

    public static Details of(Throwable thrown) {
        Throwable io = unwrapped(thrown);
        if (!(io instanceof IOException) || Parsers.isAboutTheText(io)) {
            return new Details(null, null, null, Parsers.source(io), causes(thrown));
        }
        String file = null;
        String code = OTHER_IO;
        if (io instanceof FileSystemException failure) {
            file = failure.getFile();
            if (io instanceof NoSuchFileException || io instanceof AccessDeniedException) {
                code = io instanceof NoSuchFileException ? NO_SUCH_FILE : ACCESS_DENIED;
            }
        } else if (io instanceof FileNotFoundException) {
            FileFailure failure = FileFailure.of(io);
            file = failure == null ? null : failure.file();
            String text = String.valueOf(io.getMessage());
            code = text.endsWith(" denied)") ? ACCESS_DENIED : exists(file) ? OTHER_IO : NO_SUCH_FILE;
        }
        return new Details(null, code, null, file == null ? null : Source.of(file), causes(thrown));
    }

    private static boolean exists(@Nullable String file) {
        return file != null && new File(file).exists();
    }
}
