package org.mcaixi.auto;

import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.spec.EnvironmentSpec;

/**
 * All that an {@link AutoAgent} is built from.
 *
 * @param budget bytes, or 0 for {@link #DEFAULT_BUDGET}
 * @param reserve whether to allocate the whole budget at once
 */
public record AutoOptions(
        EnvironmentSpec spec, double discount, Ingredient without, long seed, long budget, boolean reserve) {
    public static final long DEFAULT_BUDGET = 64L << 20;

    /** Every action has a cell in every leaf, so a cycle's time and memory grow with them. */
    public static final int MAX_ACTIONS = 1024;

    public AutoOptions {
        if (spec.actions() > MAX_ACTIONS) {
            throw new IllegalArgumentException("actions must be at most " + MAX_ACTIONS
                    + " with values, as under auto, but was " + spec.actions());
        }
    }

    AutoOptions withoutReserve() {
        return new AutoOptions(spec, discount, without, seed, budget, false);
    }
}
