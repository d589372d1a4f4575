package org.mcaixi;

/** How an agent turns its model into the values of actions. */
public enum PlannerKind {
    /** The paper's ρUCT. */
    UCT,

    /** Uniformly random trajectories, averaged by their first action. */
    ONE_PLY,

    /**
     * The exact values, for at most 2<sup>22</sup> possible futures. It runs no simulations, and cannot stop part-way
     * for a deadline.
     */
    EXPECTIMAX
}
