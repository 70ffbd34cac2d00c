package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Source;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileWordsTest {
    private static Problem<Exception> caught(Callable<?> action) {
        return Result.catching(action).problems().get(0);
    }

    @Test
    void aMissingFileHasPlainWordsAndItsNameOnce() {
        String line = "missing.csv: error[ENOENT]: no such file";

        assertThat(caught(() -> Files.readString(Path.of("missing.csv")))).hasToString(line);
        assertThat(caught(() -> new FileInputStream("missing.csv"))).hasToString(line);
        Result<String, Exception> read = Result.catching(() -> Files.readString(Path.of("missing.csv")));
        assertThat(read.report()).isEqualTo(line + "\n1 problem");
        assertThat(read.toJson()).containsOnlyOnce("missing.csv").containsOnlyOnce("no such file");
    }

    @Test
    void soHaveTheOtherFailures(@TempDir Path folder) throws IOException {
        Path file = Files.createFile(folder.resolve("a"));

        assertThat(caught(() -> new FileInputStream(folder.toFile())))
                .hasToString(folder + ": error[EIO]: is a folder, not a file");
        assertThat(caught(() -> Files.readString(folder)).message()).isEqualTo("is a folder, not a file");
        assertThat(caught(() -> Files.createFile(file))).hasToString(file + ": error[EIO]: already exists");
        assertThat(Problem.of(new NotDirectoryException(file.toString())))
                .hasToString(file + ": error[EIO]: is not a folder");
        assertThat(caught(() -> Files.readSymbolicLink(file)).message()).isEqualTo("is not a link");
        assertThat(caught(() -> Files.deleteIfExists(folder)).message()).isEqualTo("is a folder that is not empty");
        assertThat(Problem.of(new AccessDeniedException("f"))).hasToString("f: error[EACCES]: access denied");
        assertThat(Problem.of(new FileNotFoundException("f (Permission denied)")))
                .hasToString("f: error[EACCES]: access denied");
    }

    @Test
    void anUnknownReasonASecondFileAndAProgramsOwnWordsAreKept() {
        assertThat(Problem.of(new FileSystemException("a", "b", "Disk quota exceeded")))
                .hasToString("a: error[EIO]: Disk quota exceeded (the other file is b)");
        assertThat(Problem.of(new FileNotFoundException("no settings")).message())
                .isEqualTo("no settings");
        assertThat(Problem.of(new UncheckedIOException("cannot start", new NoSuchFileException("f"))))
                .returns("cannot start", Problem::message);
    }

    @Test
    void aWrapperWithNoWordsOfItsOwnHasThoseOfItsCause() {
        var unchecked = new UncheckedIOException(new NoSuchFileException("f"));

        assertThat(Problem.of(unchecked).message()).isEqualTo("no such file");
        assertThat(caught(CompletableFuture.failedFuture(unchecked)::get).message())
                .isEqualTo("no such file");
    }

    @Test
    void theNameIsInTheTextWhereTheSourceDoesNotShowIt() {
        var missing = new NoSuchFileException("key.pem");

        assertThat(Problem.of(missing).withSource(Source.of("app.yaml")).message())
                .isEqualTo("key.pem: no such file");
        assertThat(Result.problem("p").mapError(unused -> missing)).hasToString("Err([error: key.pem: no such file])");
        assertThat(Problem.of(new IllegalStateException("cannot start", missing))
                        .causes())
                .containsExactly("key.pem: no such file");
    }
}
