package dev.resultant.internal.jni;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;

/** Names this platform as the jar's folders of native libraries do: {@code linux-musl-aarch64}, {@code darwin-x86_64}. */
final class Platform {
    private Platform() {}

    static String name() {
        String system =
                System.getProperty("os.name", "").toLowerCase(Locale.ROOT).split(" ", 2)[0];
        return name(system, System.getProperty("os.arch", ""), system.equals("linux") ? libraries() : "");
    }

    private static String name(String system, String processor, String libraries) {
        boolean isMusl = !libraries.contains("/libc.so.6")
                && libraries.matches("(?s).*(/ld-musl-|-linux-musl/libc\\.so|LIBC=\"musl\").*");
        String usualProcessor = switch (processor.toLowerCase(Locale.ROOT)) {
            case "amd64", "x64" -> "x86_64";
            case "arm64" -> "aarch64";
            default -> processor.toLowerCase(Locale.ROOT);
        };
        return (system.equals("mac") ? "darwin" : system) + (isMusl ? "-musl-" : "-") + usualProcessor;
    }

    /**
     * The files that this process has mapped, since a machine may have both C libraries. Without /proc, it is the JDK's
     * release file, which names the one that the JDK was built for.
     */
    private static String libraries() {
        for (String file : List.of("/proc/self/maps", System.getProperty("java.home") + "/release")) {
            // This uses a stream, because a channel would close if the thread is interrupted.
            try (InputStream in = new FileInputStream(file)) {
                return new String(in.readAllBytes(), UTF_8);
            } catch (IOException unreadable) {
                // Try the next file.
            }
        }
        return "";
    }
}
