package org.mcaixi.rollout;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.model.Revertible;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/** Makes each thread's {@link Rollout}, and keeps whatever they need to know of real life. */
@FunctionalInterface
public interface Rollouts extends Revertible {
    /** A policy for the thread that owns this simulator and this generator. */
    Rollout newRollout(Simulator simulator, SplitMix random);

    /** @param planned whether a search chose the action, so that it is one to learn from */
    default void observe(int action, long observation, long rewardCode, boolean planned) {}

    default Rollouts copy() {
        return this;
    }

    default long bytes() {
        return 0;
    }

    @Override
    default void mark() {}

    @Override
    default void revert() {}

    @Override
    default void commit() {}

    @Override
    default void write(DataOutput out) throws IOException {}

    @Override
    default void read(DataInput in) throws IOException {}

    static Rollouts uniform(int actions) {
        return (simulator, random) -> new UniformRollout(actions, random);
    }

    /** @param rewardRange what sets how close two rewards must be to count as tied; 0 for exactly */
    static Rollouts greedy(int actions, double rewardRange) {
        return (simulator, random) -> new GreedyRollout(actions, rewardRange, simulator, random);
    }
}
