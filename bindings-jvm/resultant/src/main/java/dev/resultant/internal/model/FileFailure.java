package dev.resultant.internal.model;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The file that an I/O exception names, if any, and what is wrong with it, in the words that the core uses too. */
record FileFailure(@Nullable String file, String words) {
    private static final String NO_SUCH_FILE = "no such file";
    private static final String ACCESS_DENIED = "access denied";
    private static final String IS_A_FOLDER = "is a folder, not a file";

    /** These come with no reason, so only the type says what is wrong. */
    private static final Map<Class<?>, String> BY_TYPE = Map.of(
            NoSuchFileException.class, NO_SUCH_FILE,
            AccessDeniedException.class, ACCESS_DENIED,
            FileAlreadyExistsException.class, "already exists",
            DirectoryNotEmptyException.class, "is a folder that is not empty",
            NotDirectoryException.class, "is not a folder",
            NotLinkException.class, "is not a link",
            FileSystemLoopException.class, "is in a loop of links");

    /** The reasons of Unix and Windows. Any other stays as the system gave it. */
    private static final Map<String, String> BY_REASON = Map.of(
            "No such file or directory", NO_SUCH_FILE,
            "The system cannot find the file specified", NO_SUCH_FILE,
            "The system cannot find the path specified", NO_SUCH_FILE,
            "Permission denied", ACCESS_DENIED,
            "Access is denied", ACCESS_DENIED,
            "Is a directory", IS_A_FOLDER);

    /** Null if {@code thrown} is not about a file, or has a message in a form of its own. */
    static @Nullable FileFailure of(Throwable thrown) {
        String text = thrown instanceof IOException ? thrown.getMessage() : null;
        if (text == null) {
            return null;
        }
        if (thrown instanceof FileSystemException failure) {
            var usual = new FileSystemException(failure.getFile(), failure.getOtherFile(), failure.getReason());
            return text.equals(usual.getMessage()) ? new FileFailure(failure.getFile(), wordsOf(failure)) : null;
        }
        // java.io throws this for any file that it cannot open, with the text "file (reason)".
        int open = thrown instanceof FileNotFoundException && text.endsWith(")") ? text.lastIndexOf(" (") : -1;
        if (open >= 0) {
            String reason = text.substring(open + 2, text.length() - 1);
            return new FileFailure(text.substring(0, open), BY_REASON.getOrDefault(reason, reason));
        }
        // A folder opens, and then the read fails with a bare reason.
        return text.equals("Is a directory") ? new FileFailure(null, IS_A_FOLDER) : null;
    }

    private static String wordsOf(FileSystemException failure) {
        String reason = failure.getReason();
        String words = reason == null
                ? BY_TYPE.getOrDefault(failure.getClass(), failure.getClass().getSimpleName())
                : BY_REASON.getOrDefault(reason, reason);
        return failure.getOtherFile() == null ? words : words + " (the other file is " + failure.getOtherFile() + ")";
    }

    /** The words, after the file's name unless that is {@code shownName}. */
    String display(@Nullable String shownName) {
        return file == null || file.equals(shownName) ? words : file + ": " + words;
    }
}
