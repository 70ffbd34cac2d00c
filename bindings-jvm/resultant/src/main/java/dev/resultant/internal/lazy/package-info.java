/**
 * Evaluates lazy results. Of the internal packages, it uses {@code support}. It is not API.
 */
@NullMarked
@CheckReturnValue
package dev.resultant.internal.lazy;

import com.google.errorprone.annotations.CheckReturnValue;
import org.jspecify.annotations.NullMarked;
