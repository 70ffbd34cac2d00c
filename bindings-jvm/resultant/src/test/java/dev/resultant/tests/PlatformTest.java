package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Result;
import dev.resultant.tests.support.Jvm;
import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
    /** Asks for a library that no jar has. */
    static final class Program {
        private Program() {}

        public static void main(String[] arguments) {
            assertThatThrownBy(() -> assertThat(Result.ok(1).toJson()).isNull())
                    .hasMessageFindingMatch("^This jar of Resultant has no library for \\S+-vax\\. ");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            linux   | amd64   | r-xp /usr/lib/x86_64-linux-gnu/libc.so.6                  | linux-x86_64
            linux   | aarch64 | r-xp /lib/ld-musl-aarch64.so.1                            | linux-musl-aarch64
            linux   | amd64   | r-xp /usr/lib/x86_64-linux-musl/libc.so                   | linux-musl-x86_64
            linux   | amd64   | r--p /lib/ld-musl-x86_64.so.1 r-xp /opt/glibc/libc.so.6   | linux-x86_64
            linux   | amd64   | LIBC="musl"                                               | linux-musl-x86_64
            mac     | aarch64 | ''                                                        | darwin-aarch64
            windows | amd64   | ''                                                        | windows-x86_64
            """)
    void theCLibraryIsTheOneThatTheProcessHasLoaded(String system, String processor, String loaded, String name)
            throws Exception {
        Method naming = Class.forName("dev.resultant.internal.jni.Platform")
                .getDeclaredMethod("name", String.class, String.class, String.class);
        naming.setAccessible(true);

        assertThat(naming.invoke(null, system, processor, loaded)).isEqualTo(name);
    }

    @Test
    void aPlatformThatTheJarLacksIsNamedFirst() throws Exception {
        assertThat(Jvm.run(Program.class, "-Dos.arch=vax")).isEmpty();
    }
}
