package org.mcaixi.search;

/**
 * What ρUCT counts in the nodes of a {@link SearchArena}, and how it chooses actions by those counts. A policy follows
 * one simulation at a time: each {@link #select}, each step and its {@link #earn}ing, and last the {@link #backUp}.
 */
sealed interface TreePolicy permits UcbPolicy, ExtendedPolicy {
    SearchArena arena();

    /** Starts a decision. */
    void restart();

    /** The paper's SelectAction, at the root or at a node that has been visited. */
    int select(int node, int step);

    /** Hears of the action that a step is about to take, and answers whether its percept must be drawn. */
    default boolean needsPercept(int step, int action) {
        return true;
    }

    /** Hears of the percept that a step has drawn. */
    void earn(int step, long rewardCode);

    /** Takes in the node that the simulation has added, whose first visit is a rollout. */
    void addLeaf(int node);

    /** Counts the simulation's returns in the nodes that it passed. */
    void backUp();

    /** Adds the root's simulations of each action, and the sum of their returns, to {@code values}. */
    void report(ActionValues values);

    default TreeReuse reuse() {
        return TreeReuse.NOTHING;
    }
}
