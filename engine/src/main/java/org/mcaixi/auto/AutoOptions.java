package org.mcaixi.auto;

import java.util.List;

/**
 * All that an {@link AutoModel} is built from.
 *
 * @param budget bytes, or 0 for {@link MemoryBudget#DEFAULT}
 * @param reserve whether to allocate the whole budget at once
 */
public record AutoOptions(
        List<Sensor> sensors,
        int actions,
        boolean episodes,
        double discount,
        Ingredient without,
        long seed,
        long budget,
        boolean reserve) {
    /** Every action has a tree and a cell in every state, so a cycle's time and memory grow with them. */
    public static final int MAX_ACTIONS = 1024;

    public AutoOptions {
        if (actions > MAX_ACTIONS) {
            throw new IllegalArgumentException(
                    "actions must be at most " + MAX_ACTIONS + " with values, as under auto, but was " + actions);
        }
    }
}
