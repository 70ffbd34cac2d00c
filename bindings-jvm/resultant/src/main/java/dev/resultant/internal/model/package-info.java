/**
 * The fields of a problem, its one-line form, and access to the package-private methods of the public types. Of the
 * internal packages, it uses {@code support}. It is not API.
 */
@NullMarked
@CheckReturnValue
package dev.resultant.internal.model;

import com.google.errorprone.annotations.CheckReturnValue;
import org.jspecify.annotations.NullMarked;
