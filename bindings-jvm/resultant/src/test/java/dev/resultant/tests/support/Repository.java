package dev.resultant.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files of the repository that tests read. */
public final class Repository {
    private Repository() {}

    public static Path path(String relative) {
        return Path.of(System.getProperty("resultant.root"), relative);
    }

    /** The files in {@code folder} whose names end so, of which there must be some. */
    public static List<Path> files(String folder, String ending) {
        try (Stream<Path> all = Files.list(path(folder))) {
            List<Path> files = all.filter(
                            file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
                    .sorted()
                    .toList();
            assertThat(files).as("the files in %s", folder).isNotEmpty();
            return files;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
