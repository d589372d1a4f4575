package org.mcaixi.experiments.players;

import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Optional;
import org.mcaixi.Agent;
import org.mcaixi.envs.World;

/** An agent as an experiment sees it. Calls alternate between {@link #act} and {@link #observe}. */
public interface Player extends AutoCloseable {
    /** Comes before the first action of each episode, if there are episodes. */
    void beginEpisode(long observation);

    int act();

    /** Takes the percept of the world's last step. */
    void observe(World world);

    /** Switches between the learning phase, in which a player starts, and greedy play. */
    void setExploring(boolean exploring);

    /** A frozen player keeps track of where it is, but learns nothing. */
    void setFrozen(boolean frozen);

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
