package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Err;
import dev.resultant.NativeResult;
import dev.resultant.Ok;
import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.Severity;
import dev.resultant.Source;
import dev.resultant.tests.support.Jvm;
import dev.resultant.tests.support.Streams;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerializationTest {
    private static final Problem<Integer> PROBLEM = Problem.of(404)
            .withMessage("no such user")
            .withCode("user.unknown")
            .withHelp("sign up")
            .withSource(new Source("users.csv", 3, 8, 3, 13))
            .withCauses(List.of("no row"))
            .at("users", 0);

    private static final List<Object> SAMPLES = List.of(
            Result.ok(),
            Result.ok(8080L).warn("w").note(PROBLEM),
            Result.problem(PROBLEM).fail(500).warn("w"),
            PROBLEM);

    /** Writes the samples, an exception, and a result that came from the core, to a file. */
    public static final class Writer {
        private Writer() {}

        public static void main(String[] args) throws Exception {
            ProblemException thrown =
                    new ProblemException(Result.problem(PROBLEM).problems());
            thrown.setStackTrace(new StackTraceElement[0]);
            Files.write(
                    Path.of(args[0]),
                    Streams.write(List.of(SAMPLES, thrown, Result.fromJson("{\"value\":{\"a\":[1]}}"))));
        }
    }

    private static void assertHoldsTheSamples(byte[] stream) throws Exception {
        List<?> read = (List<?>) Streams.read(stream);

        assertThat(read.get(0)).isEqualTo(SAMPLES);
        assertThat(((ProblemException) read.get(1)).problems()).isEqualTo(List.of(PROBLEM));
        assertThat(((Result<?, ?>) read.get(2)).toJson()).isEqualTo("{\"value\":{\"a\":[1]}}");
        Result<?, ?> failure = (Result<?, ?>) ((List<?>) read.get(0)).get(2);
        assertThat(failure.mapError(error -> "new").problems())
                .map(Problem::message)
                .containsExactly("no such user", "new");
    }

    @Test
    void whatOneJvmWritesAnotherReads(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("stream");
        Jvm.run(Writer.class, file.toString());

        assertHoldsTheSamples(Files.readAllBytes(file));
    }

    /** The file was written by release 0.1.0, and must never change. */
    @Test
    void theFrozenStreamIsStillRead() throws Exception {
        try (InputStream frozen = getClass().getResourceAsStream("/frozen/java-v1.ser")) {
            assertHoldsTheSamples(frozen.readAllBytes());
        }
    }

    @Test
    void noNativeAddressIsEverWritten() {
        try (NativeResult handle = NativeResult.ok()) {
            assertThatThrownBy(() -> Streams.write(handle)).isInstanceOf(NotSerializableException.class);
        }
    }

    /** A stream holds these classes if it holds a method's signature, say. Release 0.2.0 wrote the file. */
    @Test
    void theFrozenStreamOfClassesIsStillRead() throws Exception {
        try (InputStream frozen = getClass().getResourceAsStream("/frozen/java-classes-0.2.ser")) {
            assertThat(Streams.read(frozen.readAllBytes()))
                    .isEqualTo(List.of(
                            Result.class,
                            Ok.class,
                            Err.class,
                            Problem.class,
                            Problems.class,
                            Source.class,
                            Severity.class,
                            ProblemException.class));
        }
    }
}
