/**
 * Inspects the user's values and errors, for JSON and problem details. Of the internal packages, it uses {@code
 * model} and {@code support}. It is not API.
 */
@NullMarked
@CheckReturnValue
package dev.resultant.internal.values;

import com.google.errorprone.annotations.CheckReturnValue;
import org.jspecify.annotations.NullMarked;
