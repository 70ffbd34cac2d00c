/**
 * Loads the native library, declares its methods and owns its handles. Of the internal packages, it uses {@code wire}
 * and {@code support}. It is not API.
 */
@NullMarked
@CheckReturnValue
package dev.resultant.internal.jni;

import com.google.errorprone.annotations.CheckReturnValue;
import org.jspecify.annotations.NullMarked;
