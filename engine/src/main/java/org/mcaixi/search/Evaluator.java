package org.mcaixi.search;

/**
 * Values that are already known of the point that a simulator has reached, which take the place of rollouts. A search
 * then sums only what each action gains on them. That has the same mean as the drawn rewards plus the last point's
 * value, and none of their noise.
 */
public interface Evaluator {
    double value();

    /** An action's expected reward, plus the discounted mean of the {@link #value} of where it leads. */
    double actionValue(int action);
}
