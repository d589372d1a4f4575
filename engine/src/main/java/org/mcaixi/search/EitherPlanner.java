package org.mcaixi.search;

import java.util.function.BooleanSupplier;

/** Leaves each decision to one of two planners, neither of which keeps anything between decisions. */
public final class EitherPlanner implements Planner {
    private final BooleanSupplier takesFirst;
    private final Planner first;
    private final Planner second;
    private Planner chosen;

    public EitherPlanner(BooleanSupplier takesFirst, Planner first, Planner second) {
        this.takesFirst = takesFirst;
        this.first = first;
        this.second = second;
        this.chosen = second;
    }

    @Override
    public void restart(long seed) {
        chosen = takesFirst.getAsBoolean() ? first : second;
        chosen.restart(seed);
    }

    @Override
    public void simulate() {
        chosen.simulate();
    }

    @Override
    public void report(ActionValues values) {
        chosen.report(values);
    }
}
