package org.mcaixi.auto.values;

import org.mcaixi.auto.tuning.Tuning;

/**
 * How far ahead a learner looks, and with what. No one way suits every task, and only real reward can say which does.
 */
public enum Outlook {
    /**
     * The agent's own discount, and the only table. Its shared trees ask about no memory: a clock can stand in for a
     * state well enough to explain the values, and yet hide what the actions do.
     */
    LONG,
    /** The same discount with shared trees alone, which may ask about every memory. */
    RECALLING,
    /** Has less noise to see through, so it learns sooner whatever it can learn at all. */
    SHORT,
    /** Looks to the next reward alone, as in a contextual bandit. */
    IMMEDIATE;

    static final Outlook[] ALL = values();

    /** Values would be infinite without some discount. */
    private static final double HIGHEST_DISCOUNT = 1 - 1e-6;

    /** @param setting the agent's own discount, which no learner exceeds */
    double discount(double setting) {
        return switch (this) {
            case LONG, RECALLING -> Math.min(HIGHEST_DISCOUNT, setting);
            case SHORT -> Math.min(Tuning.SHORT_DISCOUNT, setting);
            case IMMEDIATE -> 0;
        };
    }

    /**
     * Whether a tree may set old steps aside. Outside a table, a return differs with a step's age whenever the policy
     * has moved on, though the world has not.
     */
    boolean followsDrift(boolean inTable) {
        return this == IMMEDIATE || inTable;
    }
}
