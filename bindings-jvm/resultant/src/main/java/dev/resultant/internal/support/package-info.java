/**
 * Helpers that know nothing about results. This package uses no other of the library. It is not API.
 */
@NullMarked
@CheckReturnValue
package dev.resultant.internal.support;

import com.google.errorprone.annotations.CheckReturnValue;
import org.jspecify.annotations.NullMarked;
