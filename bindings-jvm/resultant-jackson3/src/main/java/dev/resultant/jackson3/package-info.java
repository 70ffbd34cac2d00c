/** Results and problems in Jackson 3. Start at {@link dev.resultant.jackson3.ResultantModule}. */
@NullMarked
package dev.resultant.jackson3;

import org.jspecify.annotations.NullMarked;
