/**
 * Writes and reads the byte stream that is exchanged with the core. Of the internal packages, it uses {@code values},
 * {@code model} and {@code support}. It is not API.
 */
@NullMarked
@CheckReturnValue
package dev.resultant.internal.wire;

import com.google.errorprone.annotations.CheckReturnValue;
import org.jspecify.annotations.NullMarked;
