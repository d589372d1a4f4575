package org.mcaixi.cli.serve;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How long a dialogue lasts, and what it keeps.
 *
 * @param cycles how many to play before ending
 * @param nanosPerCycle a deadline in place of a count of simulations, or 0
 * @param freezeAt the age from which the agent neither explores nor learns
 * @param checkpointEvery cycles between saves, or 0
 */
public record DialogueOptions(
        long cycles,
        long nanosPerCycle,
        long freezeAt,
        long checkpointEvery,
        @Nullable Path loadFile,
        @Nullable Path saveFile) {
    /** The least deadline, which stands for one simulation of each action. */
    public static final long NO_TIME = 1;
}
