package org.mcaixi.model;

import org.mcaixi.random.SplitMix;

/**
 * A model that keeps the value of each action from one decision to the next, and so can choose without a search. Its
 * simulators give {@linkplain Simulator#expectedReward shaped rewards}, which put those values at a search's leaves.
 */
public interface ValueFunction {
    /** What {@link #exploratoryAction} gives when the agent should do its best. */
    int NO_ACTION = -1;

    /** Hears which actions are on offer, until the cycle ends. */
    void heed(ActionMask mask);

    /** Fills in each action's discounted return from the present; minus infinity for one that is not on offer. */
    void actionValues(double[] values);

    /** An action that is worth taking for what it will teach, or {@link #NO_ACTION}. Changes only {@code random}. */
    int exploratoryAction(SplitMix random);

    /** The temperature at which an exploring agent should draw its other actions. */
    double temperature();
}
