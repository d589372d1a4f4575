package org.mcaixi.auto.turns;

/** Who chose a cycle's action. */
public enum Chooser {
    /** The member in the history's {@link Seat}. */
    MEMBER,
    /** The member was overruled: by the host, by the cap on deviation, or by chance. */
    OTHER,
    /** The agent was not asked, and the cycle is no part of any turn. */
    HOST
}
