package org.mcaixi.bench.regression;

/** What the check makes of one row. */
enum Verdict {
    OK("ok", "ok"),
    /** Significantly, and by more than the threshold. */
    FASTER("faster", "earns more"),
    /** Slower by more than the threshold, but it may be chance. */
    UNSURE("unsure", "unsure"),
    SLOWER("SLOWER", "EARNS LESS"),
    ALLOCATES("ALLOCATES", "ALLOCATES"),
    /** The row does not compare the two builds. */
    NONE("-", "-");

    private final String label;
    private final String labelOfReward;

    Verdict(String label, String labelOfReward) {
        this.label = label;
        this.labelOfReward = labelOfReward;
    }

    /**
     * @param threshold the share by which a cost may grow
     * @param alpha the chance of calling a row slower when the builds are equal
     */
    static Verdict of(Speedup speedup, double bytes, double threshold, double alpha) {
        if (bytes > 0) {
            return ALLOCATES;
        }
        if (1 / speedup.estimate() > 1 + threshold) {
            return speedup.isBelowOne(alpha) ? SLOWER : UNSURE;
        }
        return speedup.estimate() > 1 + threshold && speedup.isAboveOne(alpha) ? FASTER : OK;
    }

    boolean fails() {
        return this == SLOWER || this == ALLOCATES;
    }

    String label(Measure measure) {
        return measure == Measure.REWARD ? labelOfReward : label;
    }
}
