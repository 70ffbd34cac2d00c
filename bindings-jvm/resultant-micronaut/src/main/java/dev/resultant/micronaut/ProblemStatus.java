package dev.resultant.micronaut;

import dev.resultant.Problems;
import io.micronaut.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Chooses the HTTP status of a failure. Declare one as a bean. */
@FunctionalInterface
public interface ProblemStatus {
    /**
     * The status for these problems, of which there is at least one. Null leaves the usual one: 422, or 500 for an I/O
     * or database exception with no message.
     */
    @Nullable
    HttpStatus of(Problems<?> problems);
}
