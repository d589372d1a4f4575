package org.mcaixi.model;

/**
 * Draws imagined futures from a model, each cycle conditioned on the ones before it. A trajectory is {@link #begin},
 * up to a horizon of {@link #step}s, and {@link #end}, after which the model is as it was.
 */
public interface Simulator {
    /** Catches up with a model that has changed since the last trajectory. */
    default void synchronize() {}

    void begin();

    /** Draws the percept that follows an action. */
    void step(int action);

    long observation();

    /** The reward's bits as drawn, which may be above the largest valid code. */
    long rewardCode();

    void end();
}
