/**
 * Finds results that are dropped unread. Start at {@link dev.resultant.internal.monitor.Tracking}. Of the internal
 * packages, it uses {@code model} and {@code support}. It is not API.
 */
@NullMarked
@CheckReturnValue
package dev.resultant.internal.monitor;

import com.google.errorprone.annotations.CheckReturnValue;
import org.jspecify.annotations.NullMarked;
