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
 *
 * <p>Both simulators start a walk below the nodes whose odds of stopping are under 2<sup>-33</sup>. Their 32-bit coins
 * never stop at such a node, so skipping it changes no draw.
 *
 * <p>Nodes lie in pages. One flat array would make a real update about 15% faster, but growing it would be a pause.
 */
@NullMarked
package org.mcaixi.ctw;

import org.jspecify.annotations.NullMarked;
