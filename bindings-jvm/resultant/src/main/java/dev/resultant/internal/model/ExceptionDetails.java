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
import org.jspecify.annotations.Nullable;

/** Takes the text, the causes, the code and the source of a problem from an exception. */
public final class ExceptionDetails {
    private static final String NO_SUCH_FILE = "ENOENT";
    private static final String ACCESS_DENIED = "EACCES";
    private static final String OTHER_IO = "EIO";

    private ExceptionDetails() {}

    public static String display(Throwable thrown) {
        String message = thrown.getMessage();
        String type = thrown.getClass().getSimpleName();
        if (message == null || message.isEmpty()) {
            return type.isEmpty() ? thrown.getClass().getName() : type;
        }
        // Without a reason, the message is a bare file name, and only the type says what is wrong with the file.
        return thrown instanceof FileSystemException io && io.getReason() == null ? message + ": " + type : message;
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
        Throwable inner = Throwables.unwrapped(thrown);
        Throwable io = inner instanceof UncheckedIOException wrapper ? wrapper.getCause() : inner;
        if (!(io instanceof IOException) || Parsers.isAboutTheText(io)) {
            return new Details(null, null, null, Parsers.source(requireNonNullElse(io, thrown)), causes(thrown));
        }
        String file = null;
        String code = OTHER_IO;
        if (io instanceof FileSystemException failure) {
            file = failure.getFile();
            if (io instanceof NoSuchFileException || io instanceof AccessDeniedException) {
                code = io instanceof NoSuchFileException ? NO_SUCH_FILE : ACCESS_DENIED;
            }
        } else if (io instanceof FileNotFoundException) {
            // java.io throws this for any file that it cannot open, with the text "file (reason)".
            String text = String.valueOf(io.getMessage());
            int reason = text.endsWith(")") ? text.lastIndexOf(" (") : -1;
            file = reason < 0 ? null : text.substring(0, reason);
            code = text.endsWith(" denied)") ? ACCESS_DENIED : exists(file) ? OTHER_IO : NO_SUCH_FILE;
        }
        return new Details(null, code, null, file == null ? null : Source.of(file), causes(thrown));
    }

    private static boolean exists(@Nullable String file) {
        return file != null && new File(file).exists();
    }
}
