/** Results in Spring Boot. Being on the class path is enough. A {@link dev.resultant.spring.ProblemStatus} bean chooses the status of a failure. */
@NullMarked
package dev.resultant.spring;

import org.jspecify.annotations.NullMarked;
