/**
 * Internal: the model of the auto preset, which docs/auto.md describes. A {@link org.mcaixi.auto.Memory} sums up the
 * past in registers; trees of questions about them make states; and each state has values that last between decisions.
 */
@NullMarked
package org.mcaixi.auto;

import org.jspecify.annotations.NullMarked;
