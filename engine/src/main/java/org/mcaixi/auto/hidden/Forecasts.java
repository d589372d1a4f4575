package org.mcaixi.auto.hidden;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Mixes the model's chance of a percept with the trees', by how well each has predicted. It is Bayes' rule, except
 * that neither weight ever falls below one over the steps, so the lead can change hands (Herbster and Warmuth).
 */
final class Forecasts implements Persistent {
    /** So that one surprise does not decide the lead. */
    private static final double GREATEST_GAIN = 8;

    /** In nats. */
    final Lead lead = new Lead();

    private double weight = 0.5;
    private long steps;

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
            lead.see(gain(log - logOfTrees));
        } else {
            weight = 0;
        }
        weight = Math.max(least, Math.min(1 - least, weight));
        return mixed;
    }

    /** What a difference of log probabilities counts for in a {@link Lead}. */
    static double gain(double nats) {
        return Math.max(-GREATEST_GAIN, Math.min(GREATEST_GAIN, nats));
    }

    @Override
    public void persist(Archive archive) {
        lead.persist(archive);
        weight = archive.keep(weight);
        steps = archive.keep(steps);
    }
}
