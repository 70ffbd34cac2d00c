/**
 * Results in Micronaut: as fields for Micronaut Serialization, and as the answers of controllers. Being on the class
 * path is enough. A {@link dev.resultant.micronaut.ProblemStatus} bean chooses the status of a failure.
 */
@NullMarked
package dev.resultant.micronaut;

import org.jspecify.annotations.NullMarked;
