/** Results and problems in Jackson 2. Start at {@link dev.resultant.jackson2.ResultantModule}. */
@NullMarked
package dev.resultant.jackson2;

import org.jspecify.annotations.NullMarked;
