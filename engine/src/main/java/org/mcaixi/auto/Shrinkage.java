package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * What an action is worth, by its particular cell and its general one together. The general cell's mean counts as some
 * number of steps, its <em>weight</em>: whichever would have predicted the steps so far best. It comes out small where
 * every observation is a case of its own, and large where they have much in common.
 */
final class Shrinkage implements Persistent {
    private static final double[] WEIGHTS = {1.0 / 64, 0.25, 1, 4, 16, 64, 256, 1024};

    /** An optimistic value adds this much of a step that was as good as can be imagined. */
    private static final double OPTIMISM = 0.2;

    private final ValueForest forest;
    private final Cells cells;
    private final RewardClasses rewards;
    private final double horizon;
    private final double[] errors = new double[WEIGHTS.length];
    private double weight = WEIGHTS[0];
    private long tests;
    private double noise;

    Shrinkage(ValueForest forest, RewardClasses rewards, double discount) {
        this.forest = forest;
        this.cells = forest.cells;
        this.rewards = rewards;
        this.horizon = 1 / (1 - discount);
    }

    boolean knows(Leaves leaves, int action) {
        return cells.count(leaves.particular(action)) + cells.count(leaves.general[action]) > 0;
    }

    /** The expected return; for an action that was never tried, as bad as can be. */
    double value(Leaves leaves, int action) {
        int particular = leaves.particular(action);
        int general = leaves.general[action];
        if (cells.count(general) == 0) {
            return cells.count(particular) == 0
                    ? (Math.min(0, rewards.lowest()) - rewards.scale()) * horizon
                    : cells.valueSum(particular) / cells.count(particular);
        }
        double prior = forest.baseline(leaves) + cells.valueSum(general) / cells.count(general);
        return (cells.valueSum(particular) + weight * prior) / evidence(particular);
    }

    /**
     * The return if whatever has been tried little turned out well. The general cell has no say: that observations have
     * been alike so far is no reason not to look at a new one.
     */
    double optimisticValue(Leaves leaves, int action) {
        int particular = leaves.particular(action);
        double best = (Math.max(0, rewards.highest()) + rewards.scale()) * horizon;
        return (cells.optimisticSum(particular) + OPTIMISM * best) / (cells.count(particular) + OPTIMISM);
    }

    /** The steps that stand behind a particular cell's value: its own, and the general cell's weight. */
    double evidence(int particular) {
        return cells.count(particular) + weight;
    }

    /** Scores each weight by a step that has not been counted yet. */
    void test(int particular, int general, double baseline, double target) {
        int count = cells.count(particular);
        if (particular == NONE || count == 0 || cells.count(general) == 0) {
            return;
        }
        double prior = baseline + cells.valueSum(general) / cells.count(general);
        double excess = cells.valueSum(particular) - count * prior;
        int best = 0;
        for (int index = 0; index < WEIGHTS.length; index++) {
            double error = target - prior - excess / (count + WEIGHTS[index]);
            errors[index] += error * error;
            best = errors[index] < errors[best] ? index : best;
        }
        weight = WEIGHTS[best];
        noise = Math.sqrt(errors[best] / ++tests);
    }

    /** The root mean square of the errors in predicting a step's target. */
    double noise() {
        return noise;
    }

    double weight() {
        return weight;
    }

    void clear() {
        Arrays.fill(errors, 0);
        tests = 0;
        noise = 0;
        weight = WEIGHTS[0];
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(errors);
        weight = archive.keep(weight);
        tests = archive.keep(tests);
        noise = archive.keep(noise);
    }
}
