/** Internal: fitted value iteration on trees whose leaves hold averages, refitted a little in each cycle. */
@NullMarked
package org.mcaixi.auto.values;

import org.jspecify.annotations.NullMarked;
