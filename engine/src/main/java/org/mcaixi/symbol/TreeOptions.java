package org.mcaixi.symbol;

/**
 * How the trees of a {@link FactorForest} learn.
 *
 * @param switching Context Tree Switching in place of weighting
 * @param learnt whether a {@link TreeGrower} chooses each node's question, in place of the order of the suffix
 * @param concentration the prior's weight in a node's estimate, in observations; 1 is KT for a bit
 * @param bonusWindow the window of a learnt tree's {@link RewardBonuses}, in cycles: the aftermath option. 0 for none
 */
public record TreeOptions(boolean switching, boolean learnt, double concentration, int bonusWindow) {}
