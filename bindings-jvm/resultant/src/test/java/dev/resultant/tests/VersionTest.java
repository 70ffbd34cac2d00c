package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.tests.support.Repository;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Holds the other copies of the version to the one in the POM. */
class VersionTest {
    private static final String VERSION = System.getProperty("resultant.version");

    @Test
    void cargoHasTheSameVersion() throws Exception {
        assertThat(Files.readAllLines(Repository.path("Cargo.toml")))
                .filteredOn(line -> line.startsWith("version = "))
                .containsExactly("version = \"" + VERSION + "\"");
    }

    @Test
    void theJarAsksForALibraryOfTheSameVersion() throws Exception {
        var field = Class.forName("dev.resultant.internal.jni.Native").getDeclaredField("VERSION");
        field.setAccessible(true);

        assertThat(field.get(null)).isEqualTo(VERSION);
    }

    @Test
    void theManualInstallsTheSameVersion() throws Exception {
        assertThat(Files.readString(Repository.path("docs/install.md")))
                .contains(
                        "<version>" + VERSION + "</version>", "resultant:" + VERSION, "resultant-" + VERSION + ".jar");
    }
}
