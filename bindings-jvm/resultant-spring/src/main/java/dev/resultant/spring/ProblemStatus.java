package dev.resultant.spring;

import dev.resultant.Problems;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;

/** Chooses the HTTP status of a failure. Declare one as a bean. */
@FunctionalInterface
public interface ProblemStatus {
    /**
     * The status for these problems, of which there is at least one. Null leaves the usual one: 422, or for an exception
     * with no given message, what the framework has for it, or else 500 if it is an outage or a bug.
     */
    @Nullable
    HttpStatusCode of(Problems<?> problems);
}
