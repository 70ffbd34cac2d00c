/** Violations as problems, for this module and the server modules. It is not API. */
@NullMarked
package dev.resultant.internal.validation;

import org.jspecify.annotations.NullMarked;
