/** What the serializer modules need beyond the public API. It is exported for them alone, and may change. */
@NullMarked
@CheckReturnValue
package dev.resultant.internal.stored;

import com.google.errorprone.annotations.CheckReturnValue;
import org.jspecify.annotations.NullMarked;
