/** Jakarta Bean Validation's violations as problems. Start at {@link dev.resultant.validation.BeanValidation}. */
@NullMarked
package dev.resultant.validation;

import org.jspecify.annotations.NullMarked;
