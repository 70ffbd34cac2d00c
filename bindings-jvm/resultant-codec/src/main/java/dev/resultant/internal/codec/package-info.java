/**
 * The JSON form of a result, over a mapping framework's own streams, so that the framework maps values and errors and
 * no native library is loaded. Shared by the Jackson and Micronaut modules. <b>Not API:</b> any release may change it.
 */
@NullMarked
package dev.resultant.internal.codec;

import org.jspecify.annotations.NullMarked;
