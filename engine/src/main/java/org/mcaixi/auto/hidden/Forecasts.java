package org.mcaixi.auto.hidden;

import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Mixes the model's chance of a percept with the trees', by how well each has predicted. It is Bayes' rule, except
 * that neither weight ever falls below one over the steps, so the lead can change hands (Herbster and Warmuth).
 */
final class Forecasts implements Persistent {
    /** The lead is a mean over about this many steps. */
    private static final int SPAN = 2048;

    /** So that one surprise does not decide it. */
    private static final double GREATEST_GAIN = 8;

    private double weight = 0.5;
    private long steps;

    /** The nats in a step by which the model predicts better than the trees, and the mean square of that. */
    private double lead;

    private double square;

    /** The natural log of the mixture's probability. */
    double mix(double chance, double logOfTrees) {
        return chance == 0
                ? StrictMath.log1p(-weight) + logOfTrees
                : StrictMath.log(weight * chance + (1 - weight) * StrictMath.exp(logOfTrees));
    }

    /** As {@link #mix}, and learns from a percept that came. */
    double see(double chance, double logOfTrees) {
        double mixed = mix(chance, logOfTrees);
        double least = 1.0 / (double) (++steps + 1);
        if (chance > 0) { // A percept that is new to the model says nothing of how it fits the others.
            double log = StrictMath.log(chance);
            weight *= StrictMath.exp(log - mixed);
            double gain = Math.max(-GREATEST_GAIN, Math.min(GREATEST_GAIN, log - logOfTrees));
            lead += (gain - lead) / (double) Math.min(steps, SPAN);
            square += (gain * gain - square) / (double) Math.min(steps, SPAN);
        } else {
            weight = 0;
        }
        weight = Math.max(least, Math.min(1 - least, weight));
        return mixed;
    }

    boolean isModelBetter() {
        double error = Math.sqrt(square / (double) Math.max(1, Math.min(steps, 2 * SPAN)));
        return lead > HiddenTuning.PREDICTION_PROOF * error;
    }

    @Override
    public void persist(Archive archive) {
        weight = archive.keep(weight);
        steps = archive.keep(steps);
        lead = archive.keep(lead);
        square = archive.keep(square);
    }
}
