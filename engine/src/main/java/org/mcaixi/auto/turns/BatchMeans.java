package org.mcaixi.auto.turns;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * A weighted mean of a series whose neighbours are correlated. Its error comes from how a few long batches of the
 * series differ, as in Schmeiser's "Batch size effects in the analysis of simulation output". When the batches run out
 * they merge in pairs, so they grow with the series, and outgrow any correlation that it has.
 */
final class BatchMeans implements Persistent {
    private static final double FIRST_WEIGHT = 1;

    private final double[] sums;
    private final double[] weights;

    /** The batch that is filling, and the weight at which it is full. */
    private int open;

    private double fullWeight = FIRST_WEIGHT;

    /** @param batches an even number, of which at least half are in use once they have first run out */
    BatchMeans(int batches) {
        this.sums = new double[batches];
        this.weights = new double[batches];
    }

    /** @param sum a value times its weight */
    void add(double sum, double weight) {
        sums[open] += sum;
        weights[open] += weight;
        if (weights[open] >= fullWeight && ++open == sums.length) {
            open /= 2;
            fullWeight = 0;
            for (int batch = 0; batch < open; batch++) {
                sums[batch] = sums[2 * batch] + sums[2 * batch + 1];
                weights[batch] = weights[2 * batch] + weights[2 * batch + 1];
                fullWeight += weights[batch] / open;
            }
            Arrays.fill(sums, open, sums.length, 0);
            Arrays.fill(weights, open, sums.length, 0);
        }
    }

    /** How many are full. */
    int batches() {
        return open;
    }

    /** Of all that has come since a batch began. Its mean is NaN without data, and its error without two batches. */
    Standings.Estimate since(int first) {
        double weight = Arrays.stream(weights, first, open + 1).sum();
        double mean = Arrays.stream(sums, first, open + 1).sum() / weight;
        double scatter = 0;
        for (int batch = first; batch <= open; batch++) {
            scatter += Math.pow(sums[batch] - mean * weights[batch], 2);
        }
        double freedom = open - first - 1;
        double error = Math.sqrt(scatter * (freedom + 1) / freedom) / weight;
        return new Standings.Estimate(mean, freedom < 1 ? Double.NaN : error * widening(freedom));
    }

    /** Student's 97.5% point over the normal one, to within 1%, since the error is itself only an estimate. */
    private static double widening(double freedom) {
        return 1 + 1.21 / freedom + 1.4 / Math.pow(freedom, 2) + 2 / Math.pow(freedom, 3) + 0.87 / Math.pow(freedom, 6);
    }

    void clear() {
        Arrays.fill(sums, 0);
        Arrays.fill(weights, 0);
        open = 0;
        fullWeight = FIRST_WEIGHT;
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(sums);
        archive.keep(weights);
        open = archive.keep(open);
        fullWeight = archive.keep(fullWeight);
    }
}
