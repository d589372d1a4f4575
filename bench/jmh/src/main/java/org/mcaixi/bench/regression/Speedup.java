package org.mcaixi.bench.regression;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * The other build's cost over this one's, by Student's t on the logarithms of paired ratios. A pair of JVMs gives one
 * ratio however many slices it timed, since all of them share its compiler's luck.
 */
record Speedup(double meanLog, double standardError, int forks) {
    /** @param samples one from each of at least two forks */
    static Speedup of(List<Sample> samples) {
        SummaryStatistics logs = new SummaryStatistics();
        samples.forEach(sample -> logs.addValue(Math.log(sample.before() / sample.now())));
        return new Speedup(logs.getMean(), logs.getStandardDeviation() / Math.sqrt(samples.size()), samples.size());
    }

    double estimate() {
        return Math.exp(meanLog);
    }

    /** The lower end of the 95% confidence interval. */
    double low() {
        return bound(0.025);
    }

    double high() {
        return bound(0.975);
    }

    /** A one-sided test, which equal builds pass with the chance {@code alpha}. */
    boolean isBelowOne(double alpha) {
        return bound(1 - alpha) < 1;
    }

    boolean isAboveOne(double alpha) {
        return bound(alpha) > 1;
    }

    private double bound(double quantile) {
        return Math.exp(meanLog + standardError * new TDistribution(forks - 1).inverseCumulativeProbability(quantile));
    }
}
