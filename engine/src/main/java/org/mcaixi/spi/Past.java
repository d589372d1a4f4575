package org.mcaixi.spi;

/**
 * The latest cycles, real or imagined. Valid only during the call that it is given to. In each method {@code back} is 1
 * for the latest cycle, and at most {@link #CYCLES}; before the agent's birth, cycles have action 0, observation 0 and
 * the reward whose code is 0. The first observation of an episode takes a cycle's place, with that same action and
 * reward.
 */
public interface Past {
    /** How far back it reaches. */
    int CYCLES = 256;

    /** The action of a cycle. */
    int action(int back);

    /** The observation of a cycle. */
    long observation(int back);

    /** The reward of a cycle. */
    double reward(int back);

    /**
     * How many of the latest cycles belong to the present episode, up to {@link #CYCLES}, which is also the answer
     * without episodes. Its first observation is one further back. Takes time in proportion to the answer.
     */
    default int cyclesInEpisode() {
        return CYCLES;
    }
}
