/** For tests of code that returns results: AssertJ assertions, and a JUnit extension that finds dropped problems. */
@NullMarked
package dev.resultant.test;

import org.jspecify.annotations.NullMarked;
