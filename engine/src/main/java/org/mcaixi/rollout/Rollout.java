package org.mcaixi.rollout;

/** One thread's rollout policy, which follows that thread's trajectory. No method allocates. */
@FunctionalInterface
public interface Rollout {
    /** An action for the present point of the trajectory. */
    int draw();

    /** The chance that {@link #draw} gives an action. Only a learnt policy knows it. */
    default double probability(int action) {
        throw new UnsupportedOperationException();
    }

    /** Catches up with real life. */
    default void synchronize() {}

    /** Follows a simulated cycle. */
    default void follow(int action, long observation, long rewardCode) {}

    /** Goes back to real life at the end of a trajectory. */
    default void end() {}
}
