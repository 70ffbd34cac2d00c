package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Result;
import dev.resultant.tests.support.Jvm;
import dev.resultant.tests.support.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What is left in a server after an application that used the native library is undeployed. */
@EnabledOnOs(OS.LINUX)
class UnloadTest {
    /** Uses the library in a class loader of its own, waits until it is unloaded, and starts a process. */
    public static final class Server {
        private Server() {}

        public static void main(String[] args) throws Exception {
            // On a thread that ends, since a thread-local of the library's would otherwise keep it loaded.
            var application = new FutureTask<>(Server::jsonOfOne);
            new Thread(application).start();
            System.out.println(application.get());
            // The C library of Alpine never unloads anything.
            Threads.collectGarbageUntil(() -> !isMapped("resultant_jni") || isMapped("ld-musl"));
            System.out.println(new ProcessBuilder("true").start().waitFor());
        }

        private static Object jsonOfOne() throws Exception {
            URL classes = Result.class.getProtectionDomain().getCodeSource().getLocation();
            try (var loader = new URLClassLoader(new URL[] {classes}, null)) {
                Class<?> type = loader.loadClass(Result.class.getName());
                Object one = type.getMethod("ok", Object.class).invoke(null, 1);
                Object json = type.getMethod("toJson").invoke(one);
                assertThat(isMapped("resultant_jni")).isTrue();
                return json;
            }
        }

        private static boolean isMapped(String library) {
            try {
                return Files.readString(Path.of("/proc/self/maps")).contains(library);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Test
    void aForkAfterTheLibraryIsUnloadedCallsNothingOfIt() throws Exception {
        String output = Jvm.run(Server.class, "-Djdk.lang.Process.launchMechanism=FORK");

        assertThat(output.lines()).containsExactly("{\"value\":1}", "0");
    }
}
