package org.mcaixi.experiments.paper;

/** An evaluation, and how many seeds have it. */
record Wish(long age, long simulations, String planner, int seeds) {
    static Wish uct(long age, long simulations, int seeds) {
        return new Wish(age, simulations, "uct", seeds);
    }
}
