package org.mcaixi;

/** A world for an agent: a spec and a step over primitives. The agent never sees it; the host's loop joins them. */
public interface Environment {
    /** The actions, observations and rewards. Always the same. */
    Spec spec();

    /** Takes an action, from 0 to {@code spec().actions() - 1}, and makes the next percept. */
    void step(int action);

    /** The observation of the last step. */
    long observation();

    /** The reward of the last step. */
    double reward();
}
