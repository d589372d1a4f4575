package org.mcaixi.experiments.paper;

/** An evaluation, and how many seeds have it. */
record PlannedEvaluation(long age, long simulations, String planner, int seeds) {
    static PlannedEvaluation uct(long age, long simulations, int seeds) {
        return new PlannedEvaluation(age, simulations, "uct", seeds);
    }
}
