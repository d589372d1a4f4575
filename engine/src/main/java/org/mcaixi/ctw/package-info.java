/**
 * Internal: context tree weighting on primitive arrays, with its two fast simulators.
 *
 * <p>A pool node stands for a <em>chain</em>: a run of textbook nodes with one child each and so equal counts. For a
 * chain of L nodes and h = 2<sup>-L</sup>,
 *
 * <pre>
 *   Pw = (1 - h) Pkt + h Psplit,   Psplit = Pw(child 0) Pw(child 1)
 *   Pw = Pkt                       if the chain ends at the tree's depth
 * </pre>
 *
 * which is the paper's recursion unrolled, and exact. Start reading at {@link org.mcaixi.ctw.NodePool}.
 */
@NullMarked
package org.mcaixi.ctw;

import org.jspecify.annotations.NullMarked;
