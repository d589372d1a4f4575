package org.mcaixi.rollout;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.model.Revertible;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/** What an agent keeps for its rollouts. One that keeps nothing need only make them. */
@FunctionalInterface
public interface Guide extends Revertible {
    /** A policy for the thread that owns this simulator and this generator. */
    Rollout newRollout(Simulator simulator, SplitMix random);

    /** @param exemplary whether the action is one to learn from */
    default void see(int action, long observation, long rewardCode, boolean exemplary) {}

    default Guide copy() {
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

    static Guide uniform(int actions) {
        return (simulator, random) -> new UniformRollout(actions, random);
    }

    /** @param rewardRange what sets how close two rewards must be to count as tied; 0 for exactly */
    static Guide greedy(int actions, double rewardRange) {
        return (simulator, random) -> new GreedyRollout(actions, rewardRange, simulator, random);
    }
}
