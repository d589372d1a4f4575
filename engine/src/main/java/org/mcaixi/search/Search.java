package org.mcaixi.search;

/** The search for one decision, which may be run in slices. Called from the agent's thread alone. */
public interface Search extends AutoCloseable {
    /** Forgets the last decision and starts one from the model's present. */
    void restart(long seed);

    /** Runs this many more simulations, and returns how many it ran. */
    int run(int simulations);

    /** Runs simulations until the clock reaches the deadline or {@code limit} have run, and returns how many did. */
    int runUntil(long deadline, int limit);

    /** Replaces {@code values} with the present estimates. */
    void report(ActionValues values);

    /** What it keeps from one decision to the next. */
    default TreeReuse reuse() {
        return TreeReuse.NOTHING;
    }

    @Override
    default void close() {}
}
