package org.mcaixi.search;

import java.util.Arrays;

/** The range of returns that UCB reckons with at each step of a simulation: the possible one, or the one seen. */
final class ReturnScale {
    /** Of one reward's range: where every return so far is the same, the search must still look around. */
    private static final double LEAST_SHARE = 0.1;

    private final boolean fromReturns;
    private final double least;
    private final double[] possible;
    private final double[] lowest;
    private final double[] highest;

    ReturnScale(SearchRules rules, double rewardRange) {
        this.fromReturns = rules.scaledByReturns();
        this.least = LEAST_SHARE * rewardRange;
        this.possible = new double[rules.horizon() + 1];
        for (int step = rules.horizon() - 1; step >= 0; step--) {
            possible[step] = rewardRange + rules.discount() * possible[step + 1];
        }
        this.lowest = new double[rules.horizon()];
        this.highest = new double[rules.horizon()];
    }

    void clear() {
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    }

    void add(int step, double sampledReturn) {
        if (sampledReturn < lowest[step]) {
            lowest[step] = sampledReturn;
        }
        if (sampledReturn > highest[step]) {
            highest[step] = sampledReturn;
        }
    }

    double at(int step) {
        return fromReturns ? least + Math.max(0, highest[step] - lowest[step]) : possible[step];
    }
}
