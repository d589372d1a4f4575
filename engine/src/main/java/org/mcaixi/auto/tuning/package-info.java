/** Internal: the constants of the auto preset, and the parts that an ablation can leave out. */
@NullMarked
package org.mcaixi.auto.tuning;

import org.jspecify.annotations.NullMarked;
