package org.mcaixi;

/** Whether a cycle was the last of its episode, and why. */
public enum Ending {
    /** The episode goes on. */
    NONE,

    /** The episode truly ended: nothing more can be earned in it. The agent learns to foresee this. */
    TERMINATED,

    /** The episode was cut short, as by a time limit. The agent learns the cycle as one after which it went on. */
    TRUNCATED
}
