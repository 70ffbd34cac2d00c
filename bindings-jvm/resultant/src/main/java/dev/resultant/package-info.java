/**
 * A result type: a value, or every problem found, each with its place.
 *
 * <p>{@link dev.resultant.Result} is for everyday code; {@link dev.resultant.NativeResult} exchanges results with native
 * libraries. A null where the signature allows none is a {@link NullPointerException} that names the parameter.
 */
@NullMarked
@CheckReturnValue
package dev.resultant;

import com.google.errorprone.annotations.CheckReturnValue;
import org.jspecify.annotations.NullMarked;
