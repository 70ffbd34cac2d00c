package dev.resultant.test;

import dev.resultant.Result;
import org.jspecify.annotations.Nullable;

/**
 * The entry point of the assertions. Import it statically beside AssertJ's own. In Kotlin, pass
 * {@code result.toJava()}.
 */
public final class ResultAssertions {
    private ResultAssertions() {}

    /** Assertions on a result. */
    public static <T extends @Nullable Object, E> ResultAssert<T, E> assertThat(@Nullable Result<T, E> actual) {
        return new ResultAssert<>(actual);
    }
}
