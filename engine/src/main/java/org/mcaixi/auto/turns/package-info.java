/** Internal: whose turn it is to act, by what each policy has really earned. */
@NullMarked
package org.mcaixi.auto.turns;

import org.jspecify.annotations.NullMarked;
