package org.mcaixi.model;

/**
 * Draws imagined futures from a model, each cycle conditioned on the ones before it. A trajectory is {@link #begin},
 * up to a horizon of {@link #step}s, and {@link #end}, after which the model is as it was. The end must come
 * even if the beginning or a step throws. No step may follow one whose code {@linkplain Coding#ends ends} the episode.
 */
public interface Simulator {
    /** Catches up with a model that has changed since the last trajectory. */
    default void synchronize() {}

    void begin();

    /**
     * The mean reward that the model, as real cycles have taught it, predicts for an action at this point of the
     * trajectory. Only for a model that predicts the reward first, as one symbol.
     */
    default double expectedReward(int action) {
        throw new UnsupportedOperationException();
    }

    /** Draws the percept that follows an action. */
    void step(int action);

    long observation();

    /** The reward's bits as drawn, which may be above the largest valid code. */
    long rewardCode();

    /** The same code for all the rewards after which the model predicts alike, so that a search need not part them. */
    default long branchOf(long rewardCode) {
        return rewardCode;
    }

    void end();
}
