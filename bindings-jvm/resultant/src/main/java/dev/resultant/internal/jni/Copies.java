package dev.resultant.internal.jni;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Loads a library that is in a jar, by way of a temporary copy. */
public final class Copies {
    static final String FOLDER_PROPERTY = "resultant.native.tmpdir";

    private Copies() {}

    /** Where a jar has the library with this file name for this platform, from the package that it belongs to. */
    public static String resourceOf(String file) {
        return "native-libs/" + Platform.name() + "/" + file;
    }

    /** Gives {@code load} a copy of the library, whose name ends in {@code file}, and then deletes the copy. */
    public static void load(InputStream library, String file, Consumer<Path> load) throws IOException {
        Path folder = Path.of(folder()).toAbsolutePath();
        // The file is new, has a name that cannot be guessed, and is accessible only to its owner.
        Path copy = Files.createTempFile(
                folder, "resultant-" + ProcessHandle.current().pid() + "-", "-" + file);
        try {
            try (OutputStream out = new FileOutputStream(copy.toFile())) {
                library.transferTo(out);
            }
            load.accept(copy);
        } finally {
            copy.toFile().delete();
        }
        deleteStaleCopies(folder, file);
    }

    /** Deletes the copies of processes that were killed while loading, or whose system keeps a loaded file. */
    private static void deleteStaleCopies(Path folder, String file) {
        Pattern copyName = Pattern.compile("resultant-(\\d{1,18})-\\d+-" + Pattern.quote(file));
        // We cannot see a process in another container, so we keep any recent copy, which it may still be loading.
        long recent = Instant.now().minusSeconds(5).toEpochMilli();
        try (DirectoryStream<Path> copies = Files.newDirectoryStream(folder, "resultant-*")) {
            for (Path copy : copies) {
                Matcher name = copyName.matcher(copy.getFileName().toString());
                if (name.matches()
                        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()
                        && copy.toFile().lastModified() < recent) {
                    copy.toFile().delete();
                }
            }
        } catch (IOException | DirectoryIteratorException ignored) {
            // A folder that cannot be listed is no reason to fail: the library is loaded.
        }
    }

    static String folder() {
        return System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir"));
    }
}
