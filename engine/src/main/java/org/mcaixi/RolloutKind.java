package org.mcaixi;

/** How a simulation is played out once it has left the search tree. */
public enum RolloutKind {
    /** At random, as in the paper. */
    UNIFORM,
    /** As a context tree predicts that the planner itself would, from its real choices so far. */
    LEARNT,
    /**
     * By the highest expected reward; those within 1% of the rewards' range of it are tied. Needs the reward to be a
     * {@linkplain SymbolKind symbol}.
     */
    GREEDY
}
