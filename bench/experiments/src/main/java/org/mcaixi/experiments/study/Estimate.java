package org.mcaixi.experiments.study;

import java.util.Arrays;

/** A mean and its standard error. Either is NaN if there is too little to tell it from. */
public record Estimate(double mean, double standardError) {
    /** From independent samples. */
    public static Estimate of(double... samples) {
        double mean = Arrays.stream(samples).average().orElse(Double.NaN);
        double variance = Arrays.stream(samples)
                .map(sample -> Math.pow(sample - mean, 2))
                .average()
                .orElse(Double.NaN);
        return new Estimate(mean, Math.sqrt(variance / (samples.length - 1)));
    }

    /** Whether this is below another by more than two standard errors of their difference. */
    public boolean isClearlyBelow(Estimate other) {
        // Scores that are equal but for the rounding of their sums have no error to hide it.
        double rounding = 1e-9 * Math.abs(other.mean);
        return other.mean - mean > 2 * Math.hypot(standardError, other.standardError) + rounding;
    }
}
