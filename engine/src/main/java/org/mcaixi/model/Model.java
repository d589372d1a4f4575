package org.mcaixi.model;

import org.mcaixi.random.SplitMix;

/** A Bayesian model of the environment. Arguments are trusted: the agent has checked them. */
public interface Model extends Revertible {
    /** Learns from a cycle, and returns the probability that its percept had. If it throws, nothing has changed. */
    double learn(int action, long observation, long rewardCode);

    /**
     * The part of {@link #learn} that may throw, such as calling the host's code. It changes nothing but scratch space,
     * so several models can learn a cycle all or none.
     */
    default void prepareToLearn(int action, long observation, long rewardCode) {}

    /** The rest of {@link #learn}, for the cycle just prepared. */
    default double learnPrepared(int action, long observation, long rewardCode) {
        return learn(action, observation, rewardCode);
    }

    /** Moves the context past a cycle, and learns nothing. */
    void pass(int action, long observation, long rewardCode);

    /** Moves the context on to the first observation of an episode, which is not predicted. */
    void beginEpisode(long observation);

    /** The probability of a percept after an action. Leaves the model as it was. */
    default double probability(int action, long observation, long rewardCode) {
        mark();
        try {
            return learn(action, observation, rewardCode);
        } finally {
            revert();
        }
    }

    /** The natural log of the probability of all the percepts learnt from, given the actions. */
    double logProbability();

    /** A simulator of up to the model's horizon of cycles, which draws from {@code random}. */
    Simulator newSimulator(SplitMix random);

    /** Called on the agent's thread before simulators are started on a model that has changed. */
    default void prepareSimulation() {}

    /** An independent copy. No mark may be open. */
    Model copy();

    long nodes();

    /** What the nodes and the history use. */
    long bytes();

    /** Whether the model has no room to grow at present. */
    default boolean isFull() {
        return false;
    }

    /** Whether it is full and forgets the oldest to make room, in place of making no more nodes. */
    default boolean isForgetting() {
        return isFull();
    }
}
