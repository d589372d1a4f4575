package org.mcaixi.auto.values;

/** About how many nanoseconds a fit's operations take. Work is counted by these, not timed, so that runs repeat. */
record WorkCosts(Fit fit, int actions) {
    int locating() {
        int depth = Integer.SIZE - Integer.numberOfLeadingZeros(fit.forest.nodeCount());
        return withMisses(60 + fit.forest.keying.exactCount() + 5 * depth * trees());
    }

    int counting() {
        return withMisses(160 + 30 * trees()) + locating();
    }

    int appraisal() {
        return withMisses(60 + 10 * actions * trees());
    }

    /** Of passing a change back along one transition. */
    int arrival() {
        return withMisses(20 + 10 * trees());
    }

    long wholeSweep() {
        return (long) fit.states.count() * appraisal() + (long) fit.transitions.count() * arrival();
    }

    private int trees() {
        return 1 + fit.forest.sharedTrees();
    }

    /** Work takes up to two and a half times as long in a fit that has outgrown the caches. */
    private int withMisses(int work) {
        return work + work * Math.min(12, fit.words() >>> 15) / 8;
    }
}
