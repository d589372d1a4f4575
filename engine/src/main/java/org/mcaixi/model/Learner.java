package org.mcaixi.model;

/** Takes in experience, which is all that a model is a function of. */
public interface Learner {
    /** Learns from a cycle, and returns the probability that its percept had. */
    double learn(int action, long observation, long rewardCode);

    /** Takes in the first observation of an episode. No cycle follows a true end without it, or its bits skipped. */
    void beginEpisode(long observation);

    /** Appends the low {@code count} bits of {@code bits}, highest first, to the context and learns nothing. */
    void skip(long bits, int count);
}
