package org.mcaixi.experiments.players;

import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Optional;
import org.mcaixi.Agent;

/** An agent as an experiment sees it. Calls alternate between {@link #act} and {@link #observe}. */
public interface Player extends AutoCloseable {
    int act();

    void observe(long observation, double reward);

    /** Switches between the learning phase, in which a player starts, and greedy play. */
    void setExploring(boolean exploring);

    /** An independent player that will do just what this one would. */
    Player copy();

    /** Writes what {@link PlayerKind#load} reads. */
    void save(DataOutputStream out) throws IOException;

    /** The MC-AIXI agent behind this player, if that is what it is. */
    default Optional<Agent> agent() {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
