package dev.resultant.micronaut;

import dev.resultant.Problems;
import io.micronaut.http.HttpStatus;

/** Chooses the HTTP status of a failure. Without a bean of this type, it is 422. */
@FunctionalInterface
public interface ProblemStatus {
    /** The status for these problems, of which there is one at least. */
    HttpStatus of(Problems<?> problems);
}
