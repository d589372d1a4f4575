/**
 * Internal: context trees beyond the paper's: over symbols of any width, with predicates or learnt questions for
 * contexts, and with switching. They are general where those of {@code org.mcaixi.ctw} are fast.
 *
 * <p>A {@link org.mcaixi.symbol.SymbolModel} describes each cycle as a {@link org.mcaixi.symbol.Row} of bits, and has a
 * {@link org.mcaixi.symbol.SymbolTree} for each factor of the percept. The tuned preset, switching, predicates and
 * learnt rollouts use them. They predict percepts, where the trees of {@code org.mcaixi.auto} predict returns, so the
 * two have no split criterion or node in common.
 */
@NullMarked
package org.mcaixi.symbol;

import org.jspecify.annotations.NullMarked;
