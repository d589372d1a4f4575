package org.mcaixi;

import java.util.Objects;
import org.mcaixi.spec.Percept;

/** Whether a cycle was the last of its episode, and why. */
public enum Ending {
    /** The episode goes on. */
    NONE,

    /** The episode truly ended: nothing more can be earned in it. The agent learns to foresee this. */
    TERMINATED,

    /** The episode was cut short, as by a time limit. The agent learns the cycle as one after which it went on. */
    TRUNCATED;

    /** Adds a reward and an ending to an observation. */
    static Percept complete(Percept percept, double reward, Ending ending, Spec spec) {
        boolean last = Objects.requireNonNull(ending, "ending") != NONE;
        if (last && !spec.hasEpisodes()) {
            throw new IllegalArgumentException(
                    "the ending must be NONE for a spec without episodes, but was " + ending);
        }
        return percept.withReward(reward, last, ending == TERMINATED);
    }
}
