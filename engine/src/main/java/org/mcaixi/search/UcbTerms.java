package org.mcaixi.search;

/** The two functions of a visit count in UCB, from tables for the counts that nearly all nodes have. */
final class UcbTerms {
    private static final int TABULATED = 4096;
    private static final double[] INVERSE_SQRT = new double[TABULATED];
    private static final double[] SQRT_LOG = new double[TABULATED];

    static {
        for (int visits = 1; visits < TABULATED; visits++) {
            INVERSE_SQRT[visits] = 1 / Math.sqrt(visits);
            SQRT_LOG[visits] = Math.sqrt(Math.log(visits));
        }
    }

    private UcbTerms() {}

    // With both bounds tested, the JIT makes one unsigned comparison and drops its own range check.

    static double inverseSqrt(int visits) {
        return visits >= 0 && visits < TABULATED ? INVERSE_SQRT[visits] : 1 / Math.sqrt(visits);
    }

    static double sqrtLog(int visits) {
        return visits >= 0 && visits < TABULATED ? SQRT_LOG[visits] : Math.sqrt(Math.log(visits));
    }
}
