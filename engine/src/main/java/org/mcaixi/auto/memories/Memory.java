package org.mcaixi.auto.memories;

import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.steps.Step;

/**
 * One way to remember. It declares its features when it is made, with their names and costs, and it alone updates them.
 * It has no state but those, which start as {@link Feature#UNKNOWN}.
 */
interface Memory {
    /** In nats: what a question costs for being about the past. */
    double COST = 1;

    /** Hears of a start, whose observation is already first in the context. */
    default void begin(int[] context, Step start) {}

    /** Moves past a step. The observation that is first in the context is still the one before it. */
    void advance(int[] context, Step step);

    /** The same memory, judging rewards by another range. */
    default Memory under(RewardRange rewards) {
        return this;
    }
}
