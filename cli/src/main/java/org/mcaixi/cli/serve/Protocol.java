package org.mcaixi.cli.serve;

import org.mcaixi.Ending;

/** How percepts and actions are written, a line each. */
public interface Protocol {
    /** What an environment says in a line. */
    sealed interface Message {}

    /** What it says in a cycle. */
    record Percept(long observation, double reward, Ending ending) implements Message {}

    /** What it says to begin an episode. */
    record Beginning(long observation) implements Message {}

    /** @throws IllegalArgumentException saying what was expected */
    Message read(String line);

    String write(int action);

    /** Whether the dialogue goes on after a command that is unknown or fails. */
    default boolean forgivesCommands() {
        return false;
    }
}
