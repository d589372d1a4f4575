package org.mcaixi.spi;

import java.util.random.RandomGenerator;

/**
 * A hypothesis about the environment, which the agent weighs against its own models by how well each predicts. To have
 * a parameter learnt, supply one hypothesis for each of its values.
 */
public interface HostModel {
    /** The probability of a percept after an action; over all percepts it sums to 1. */
    double probability(Past past, int action, long observation, double reward);

    /** Draws the observation that follows an action, as {@link #probability} has it. */
    long drawObservation(Past past, int action, RandomGenerator random);

    /** Draws the reward that comes with that observation. */
    double drawReward(Past past, int action, long observation, RandomGenerator random);
}
