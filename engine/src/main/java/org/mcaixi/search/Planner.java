package org.mcaixi.search;

/** Estimates the return of each first action over the horizon. One planner belongs to one thread. */
public interface Planner {
    /** Forgets the last decision and starts one from the model's present, with a generator state of its own. */
    void restart(long seed);

    /** Runs one simulation. */
    void simulate();

    /** Adds each action's simulations, and the sum of their returns, to {@code values}. */
    void report(ActionValues values);

    /** What it keeps from one decision to the next. */
    default TreeReuse reuse() {
        return TreeReuse.NOTHING;
    }
}
