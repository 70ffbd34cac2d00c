package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.Source;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatchingTest {
    private static <T> Callable<T> throwing(Throwable thrown) {
        return () -> {
            if (thrown instanceof Error error) {
                throw error;
            }
            throw (Exception) thrown;
        };
    }

    private static AutoCloseable closeThrowing(Throwable thrown) {
        return throwing(thrown)::call;
    }

    private static void save(boolean works) throws IOException {
        if (!works) {
            throw new IOException("full");
        }
    }

    @Test
    void workWithNothingToGive() {
        assertThat(Result.catching(() -> save(true))).isEqualTo(Result.ok());
        assertThat(Result.catching(() -> save(false), IOException.class)).hasToString("Err([error[EIO]: full])");
        assertThat(Result.catching(() -> save(false), thrown -> 507).problems().errors())
                .containsExactly(507);
    }

    @Test
    void onlyTheGivenTypesAreCaught() {
        IOException io = new IOException();
        Exception other = new Exception();

        Result<Object, IOException> caught = Result.catching(throwing(io), IOException.class);

        assertThat(caught.problems().errors()).containsExactly(io);
        assertThat(Result.catching(throwing(io), ArithmeticException.class, IOException.class)
                        .isErr())
                .isTrue();
        assertThatThrownBy(() ->
                        Result.catching(throwing(other), IOException.class).ignore())
                .isSameAs(other);
    }

    @Test
    void aMapperKeepsTheCauses() {
        Result<Object, Integer> mapped =
                Result.catching(throwing(new Exception("outer", new Exception("inner"))), e -> 500);

        assertThat(mapped.problems()).containsExactly(Problem.of(500).withCauses(List.of("inner")));
    }

    @Test
    void fatalErrorsAndCancellationPropagate() {
        for (Throwable thrown : List.of(new OutOfMemoryError(), new AssertionError(), new CancellationException())) {
            assertThatThrownBy(() -> Result.catching(throwing(thrown)).ignore()).isSameAs(thrown);
        }
    }

    @Test
    void anInterruptPropagatesAndTheFlagIsSetAgain() {
        for (Exception thrown :
                List.of(new InterruptedException(), new ClosedByInterruptException(), new InterruptedIOException())) {
            assertThatThrownBy(() ->
                            Result.catching(throwing(thrown), thrown.getClass()).ignore())
                    .isSameAs(thrown);
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(Result.catching(throwing(new SocketTimeoutException())).isErr())
                .isTrue();
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void aPlainInterruptedIoExceptionIsATimeOutOnlyIfNothingShowsAnInterrupt() {
        for (String message : List.of("timeout", "deadline reached", "Read timed out")) {
            assertThat(Result.catching(throwing(new InterruptedIOException(message))))
                    .hasToString("Err([error[EIO]: " + message + "])");
            assertThat(Thread.interrupted()).isFalse();
        }
        Thread.currentThread().interrupt();
        for (Throwable thrown : List.of(
                new InterruptedIOException("timeout"),
                new InterruptedIOException("timeout").initCause(new InterruptedException()),
                new InterruptedIOException("interrupted"))) {
            assertThatThrownBy(() -> Result.catching(throwing(thrown)).ignore()).isSameAs(thrown);
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aFuturesWrapperStaysTheErrorAndHasTheCodeAndFileOfItsCause() {
        var failed = CompletableFuture.failedFuture(new NoSuchFileException("a.txt"));
        var nested = CompletableFuture.supplyAsync(failed::join);
        var unchecked = CompletableFuture.failedFuture(new UncheckedIOException(new AccessDeniedException("f")));

        assertIo(failed::get, "ENOENT", "a.txt");
        assertIo(nested::join, "ENOENT", "a.txt");
        assertIo(throwing(new ExecutionException(catchThrowable(failed::join))), "ENOENT", "a.txt");
        assertIo(unchecked::join, "EACCES", "f");
        assertThat(Result.catching(() -> failed.get()).problems().get(0).error())
                .isInstanceOf(ExecutionException.class);
        assertThat(Result.catching(throwing(new ExecutionException("no cause", null))))
                .hasToString("Err([error: no cause])");
    }

    @Test
    void aFuturesWrapperPropagatesIfItsCauseWould() {
        for (Throwable cause :
                List.of(new OutOfMemoryError(), new CancellationException(), new InterruptedException())) {
            for (Exception wrapper : List.of(new CompletionException(cause), new ExecutionException(cause))) {
                assertThatThrownBy(() -> Result.catching(throwing(wrapper)).ignore())
                        .isSameAs(wrapper);
                assertThatThrownBy(() -> Result.using(closeThrowing(wrapper), open -> Result.ok(1))
                                .ignore())
                        .isSameAs(wrapper);
                assertThat(Thread.interrupted()).as("this thread's flag").isFalse();
            }
        }
    }

    @Test
    void aBindInsideACaughtFutureStillFailsItsBlock() {
        Result<Integer, String> result =
                Result.binding(block -> Result.catching(() -> CompletableFuture.completedFuture(1)
                                .thenApply(n -> block.bind(Result.<Integer, String>problem("p")))
                                .join())
                        .unwrapOr(0));

        assertThat(result).isEqualTo(Result.problem("p"));
    }

    @Test
    void anIoExceptionGivesItsFileAndACode(@TempDir Path folder) {
        String missing = folder.resolve("missing (1).txt").toString();

        assertIo(() -> Files.readString(Path.of(missing)), "ENOENT", missing);
        assertIo(() -> new FileInputStream(missing), "ENOENT", missing);
        assertIo(() -> new FileInputStream(folder.toFile()), "EIO", folder.toString());
        assertIo(() -> Files.createDirectory(folder), "EIO", folder.toString());
        assertIo(throwing(new UncheckedIOException(new AccessDeniedException("f"))), "EACCES", "f");
        assertIo(throwing(new FileNotFoundException("f (Permission denied)")), "EACCES", "f");
    }

    private static void assertIo(Callable<?> action, String code, String file) {
        assertThat(Result.catching(action).problems().get(0))
                .returns(code, Problem::code)
                .returns(Source.of(file), Problem::source);
    }

    @Test
    void usingKeepsTheBodysExceptionAndThenTheCloses() {
        Exception body = new Exception("body");
        Exception close = new Exception("close");

        Result<Object, Exception> result = Result.using(
                closeThrowing(close), open -> Result.ok(throwing(body).call()));

        assertThat(result.problems().errors()).containsExactly(body, close);
    }

    @Test
    void usingClosesBehindWhatItMayNotCatch() {
        Error fatal = new OutOfMemoryError();
        Exception close = new Exception("close");

        assertThatThrownBy(() -> Result.using(
                                closeThrowing(close),
                                open -> Result.ok(throwing(fatal).call()))
                        .ignore())
                .isSameAs(fatal)
                .hasSuppressedException(close);
    }

    @Test
    void anInterruptedCloseCarriesTheBodysProblems() {
        Exception interrupt = new InterruptedException();

        assertThatThrownBy(() -> Result.using(closeThrowing(interrupt), open -> Result.problem("p"), Object::toString)
                        .ignore())
                .isSameAs(interrupt);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(interrupt.getSuppressed()[0])
                .isInstanceOf(ProblemException.class)
                .hasMessage("error: p");
    }

    @Test
    void usingClosesWhenABindLeavesIt() {
        AtomicBoolean closed = new AtomicBoolean();
        AutoCloseable resource = () -> closed.set(true);

        Result<Object, String> result =
                Result.binding(block -> Result.using(resource, open -> Result.ok(block.bind(Result.problem("p")))));

        assertThat(result).isEqualTo(Result.problem("p"));
        assertThat(closed).isTrue();
    }
}
