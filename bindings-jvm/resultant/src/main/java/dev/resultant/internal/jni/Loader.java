package dev.resultant.internal.jni;

import dev.resultant.Result;
import dev.resultant.internal.support.Log;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads the native library once: from an explicit path, the system's library path, or a private copy from the jar. */
public final class Loader {
    private static final String NAME = "resultant_jni";
    private static final String FILE = System.mapLibraryName(NAME);
    private static final String PATH_PROPERTY = "resultant.native.path";

    /**
     * Part of the JVM's message for a library file that another class loader has loaded. Only one may load each file.
     */
    private static final String IN_ANOTHER_LOADER = "another classloader";

    private static volatile boolean loaded;
    private static @Nullable Loader failed;

    private final String platform = Platform.name();
    private final List<String> tried = new ArrayList<>();
    private final List<String> passedOver = new ArrayList<>();
    private @Nullable Throwable cause;
    private boolean lacksPlatform;

    private interface Attempt {
        void run() throws IOException;
    }

    private Loader() {}

    /** Throws {@link UnsatisfiedLinkError}, the same at every call, if the library cannot be loaded. */
    public static void require() {
        if (!loaded) {
            loadOnce();
        }
    }

    private static synchronized void loadOnce() {
        if (!loaded && failed == null) {
            Loader loader = new Loader();
            loaded = loader.load();
            failed = loaded ? null : loader;
            if (loaded) {
                loader.passedOver.forEach(why -> Log.warn("another native library is used in place of " + why));
            }
        }
        if (failed != null) {
            throw failed.error();
        }
    }

    private boolean load() {
        String path = System.getProperty(PATH_PROPERTY);
        if (path != null && attempt(path, () -> loadFile(Path.of(path).toAbsolutePath()))) {
            return true;
        }
        passedOver.addAll(tried);
        String systemPath = FILE + " in " + System.getProperty("java.library.path");
        if (attempt(systemPath, () -> Native.loadResultantLibrary(NAME, false))) {
            return true;
        }
        // On macOS and Windows that path ends with the working directory, where a stray copy may lie.
        String why = tried.get(tried.size() - 1);
        if (!why.contains("no " + NAME + " in ") && !why.contains(IN_ANOTHER_LOADER)) {
            passedOver.add(why);
        }
        String resource = Copies.resourceOf(FILE);
        return attempt(resource + " in the jar, by way of " + Copies.folder(), () -> {
            // The path is relative to the public package, so it is still right in a shaded jar.
            try (InputStream library = Result.class.getResourceAsStream(resource)) {
                if (library == null) {
                    lacksPlatform = true;
                    throw new UnsatisfiedLinkError("this jar has no library for " + platform);
                }
                loadCopy(library);
            }
        });
    }

    private boolean attempt(String place, Attempt attempt) {
        try {
            attempt.run();
            // Another library can load under this name too. It registers no methods, so this call then fails.
            var unused = Native.useColor(true);
            return true;
        } catch (IOException | UnsatisfiedLinkError | RuntimeException e) {
            tried.add(place + ": " + e);
            cause = cause instanceof IllegalCallerException ? cause : e;
            return false;
        }
    }

    private static void loadFile(Path file) throws IOException {
        try {
            Native.loadResultantLibrary(file.toString(), true);
        } catch (UnsatisfiedLinkError e) {
            if (!String.valueOf(e.getMessage()).contains(IN_ANOTHER_LOADER)) {
                throw e;
            }
            try (InputStream library = new FileInputStream(file.toFile())) {
                loadCopy(library);
            }
        }
    }

    private static void loadCopy(InputStream library) throws IOException {
        Copies.load(library, FILE, copy -> Native.loadResultantLibrary(copy.toString(), true));
    }

    private UnsatisfiedLinkError error() {
        Module module = Loader.class.getModule();
        String remedy = cause instanceof IllegalCallerException
                ? "Start Java with --enable-native-access=" + (module.isNamed() ? module.getName() : "ALL-UNNAMED")
                        + "."
                : "Set -D"
                        + (lacksPlatform
                                ? ""
                                : Copies.FOLDER_PROPERTY + " to a folder that can be written and executed from, or -D")
                        + PATH_PROPERTY + " to a " + FILE + " built for this platform.";
        String reason = lacksPlatform
                ? "This jar of Resultant has no library for " + platform
                : "Resultant's native library could not be loaded";
        UnsatisfiedLinkError error =
                new UnsatisfiedLinkError(reason + ". Tried:\n  " + String.join("\n  ", tried) + "\n" + remedy);
        error.initCause(cause);
        return error;
    }
}
