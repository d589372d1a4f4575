/**
 * Internal: context trees beyond the paper's: over symbols of any width, with predicates or learnt questions for
 * contexts, and with switching. They are general where those of {@code org.mcaixi.ctw} are fast.
 */
@NullMarked
package org.mcaixi.symbol;

import org.jspecify.annotations.NullMarked;
