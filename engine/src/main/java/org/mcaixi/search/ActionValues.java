package org.mcaixi.search;

import java.util.Arrays;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;

/** The outcome of a search: for each action, its simulations and their mean return. No method allocates. */
public final class ActionValues {
    /** A seed counts as this many simulations, so that a few cannot overturn what is well known. */
    private static final int SEED_VISITS = 32;

    private final long[] visits;
    private final double[] returns;
    private final double[] seeds;
    private int seedVisits;
    private boolean simulated;

    public ActionValues(int actions) {
        this.visits = new long[actions];
        this.returns = new double[actions];
        this.seeds = new double[actions];
    }

    /** Takes known values as if each had been simulated a few times. They outlast {@link #clear}. */
    public void seed(double[] known) {
        System.arraycopy(known, 0, seeds, 0, seeds.length);
        seedVisits = SEED_VISITS;
    }

    public void clear() {
        if (simulated) {
            Arrays.fill(visits, 0);
            Arrays.fill(returns, 0);
            simulated = false;
        }
    }

    public void add(int action, long simulations, double sumOfReturns) {
        simulated = true;
        visits[action] += simulations;
        returns[action] += sumOfReturns;
    }

    void addTo(ActionValues total) {
        for (int action = 0; action < visits.length; action++) {
            total.add(action, visits[action], returns[action]);
        }
    }

    public long visits(int action) {
        return visits[action];
    }

    /** NaN for an action that was neither tried nor seeded. */
    public double value(int action) {
        return (returns[action] + seedVisits * seeds[action]) / (double) (visits[action] + seedVisits);
    }

    /** The tried action of the highest value, ties broken at random; any if none was tried. Never a masked one. */
    public int best(ActionMask mask, SplitMix random) {
        if (seedVisits > 0 && !simulated) {
            return mask.best(seeds, random);
        }
        double highest = highest(mask);
        int best = 0;
        int ties = 0;
        for (int action = 0; action < visits.length; action++) {
            if (value(action) == highest && !mask.hides(action) && random.nextInt(++ties) == 0) {
                best = action;
            }
        }
        return ties == 0 ? mask.draw(random) : best;
    }

    /** As {@link #best}, but with probability in proportion to exp(value / temperature). */
    public int softmax(double temperature, ActionMask mask, SplitMix random) {
        double highest = highest(mask);
        int chosen = 0;
        double total = 0;
        for (int action = 0; action < visits.length; action++) {
            if (visits[action] + seedVisits > 0 && !mask.hides(action)) {
                double weight = Math.exp((value(action) - highest) / temperature);
                total += weight;
                if (random.nextDouble() * total < weight) {
                    chosen = action;
                }
            }
        }
        return total > 0 ? chosen : mask.draw(random);
    }

    private double highest(ActionMask mask) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < visits.length; action++) {
            if (value(action) > highest && !mask.hides(action)) {
                highest = value(action);
            }
        }
        return highest;
    }
}
