package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.resultant.NativeResult;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Source;
import dev.resultant.tests.support.Repository;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The example library is a separately built copy of the core. */
@Tag("jna")
class CrossingTest {
    /** JNA unloads a library that nothing refers to, and a handle needs its maker. */
    private static final NativeLibrary LIBRARY = NativeLibrary.getInstance(System.getProperty("example.library"));

    private static long check(Path file) {
        return Pointer.nativeValue(
                LIBRARY.getFunction("service_config_check").invokePointer(new Object[] {file.toString()}));
    }

    private static Result<Object, Object> adopt(long address) {
        try (NativeResult handle = NativeResult.adopt(address)) {
            return handle.toResult();
        }
    }

    private static void assertMisuse(long address, String why) {
        assertThat(adopt(address).problems()).singleElement().satisfies(problem -> {
            assertThat(problem.code()).isEqualTo("resultant.misuse");
            assertThat(problem.message()).contains(why);
        });
    }

    @Test
    void aLibrarysProblemsArriveWithTheirPlaces() {
        Path file = Repository.path("examples/service-config/service.toml");
        Result<Object, Object> checked = adopt(check(file));

        assertThat(checked.warnings()).isNotEmpty();
        assertThat(checked.problems()).hasSizeGreaterThanOrEqualTo(4).allSatisfy(problem -> {
            assertThat(problem.code()).isNotNull();
            assertThat(problem.path()).isNotEmpty();
            assertThat(problem.source()).returns(file.toString(), Source::name).doesNotReturn(null, Source::line);
        });
        assertThat(checked.warnings()).map(Problem::help).anyMatch(help -> help != null);
    }

    @Test
    void aLibrarysValueArrivesAndCanBeChainedOn() {
        long address = check(Repository.path("examples/service-config/good.toml"));

        try (NativeResult listens =
                NativeResult.adopt(address).map(value -> ((Map<?, ?>) value).containsKey("listener"))) {
            assertThat(listens.unwrap()).isEqualTo(true);
        }
    }

    @Test
    void whatIsNoResultAdoptsAsMisuse() {
        try (Memory zeros = new Memory(64)) {
            zeros.clear();

            assertMisuse(0, "NULL");
            assertMisuse(42, "tag");
            assertMisuse(Pointer.nativeValue(zeros), "tag");
        }
    }

    @Test
    void anotherAbiVersionAdoptsAsMisuse() {
        long address = check(Path.of("missing.toml"));
        // The version follows the eight bytes of the tag.
        new Pointer(address).setInt(8, 9999);

        assertMisuse(address, "ABI version 9999");
    }
}
