package org.mcaixi.auto;

import java.util.Arrays;
import org.mcaixi.auto.frozen.RecentChampion;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * A mean reward for each action in each of some rows. Several Kalman filters each take the means to wander at another
 * speed, and the last takes them to be drawn anew with each episode. The one that predicts best is used.
 */
final class DriftingMeans implements Persistent {
    /** What a cycle adds to the variance of a mean. All variances are in units of the noise in a reward. */
    private static final double[] DRIFTS = {1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 0};

    private static final int FILTERS = DRIFTS.length;
    private static final int EPISODIC = FILTERS - 1;

    /** Of an action that was never tried, or long ago. */
    private static final double MOST_VARIANCE = 1;

    /** The losses are means over about this many cycles. */
    private static final int LOSS_CYCLES = 8192;

    private final int actions;
    private final double[] means;

    /** Each as it was when its action was last taken. */
    private final double[] variances;

    private final long[] lastTaken;
    private final double[] losses = new double[FILTERS];
    private long cycles;
    private long episodeStart;
    private int learnt;
    private double meanReward;
    private int best;

    DriftingMeans(int rows, int actions) {
        this.actions = actions;
        this.means = new double[FILTERS * rows * actions];
        this.variances = new double[means.length];
        this.lastTaken = new long[rows * actions];
        Arrays.fill(lastTaken, -1);
    }

    static long bytes(int cells) {
        return (2L * FILTERS + 1) * cells * Long.BYTES + 256;
    }

    void beginEpisode() {
        episodeStart = cycles;
    }

    void see(int row, int action, double reward, boolean learning) {
        int cell = row * actions + action;
        if (learning) {
            learnt = Math.min(LOSS_CYCLES, learnt + 1);
            meanReward += (reward - meanReward) / learnt;
        }
        for (int filter = 0; filter < FILTERS; filter++) {
            double mean = mean(filter, cell);
            double variance = variance(filter, cell);
            double gain = variance / (variance + 1);
            means[cell * FILTERS + filter] = mean + gain * (reward - mean);
            variances[cell * FILTERS + filter] = gain;
            if (learning) {
                losses[filter] += ((reward - mean) * (reward - mean) - losses[filter]) / learnt;
            }
        }
        for (int filter = 0; filter < FILTERS; filter++) {
            best = losses[filter] < losses[best] ? filter : best;
        }
        lastTaken[cell] = cycles++;
    }

    private boolean knows(int filter, int cell) {
        return lastTaken[cell] >= (filter == EPISODIC ? episodeStart : 0);
    }

    private double mean(int filter, int cell) {
        return knows(filter, cell) ? means[cell * FILTERS + filter] : meanReward;
    }

    private double variance(int filter, int cell) {
        double grown = variances[cell * FILTERS + filter] + DRIFTS[filter] * (double) (cycles - lastTaken[cell]);
        return knows(filter, cell) ? Math.min(MOST_VARIANCE, grown) : MOST_VARIANCE;
    }

    /** The best filter's mean squared error. */
    double loss() {
        return losses[best];
    }

    void draw(int row, SplitMix random, double[] into) {
        for (int action = 0; action < actions; action++) {
            int cell = row * actions + action;
            double error = Math.sqrt(loss() * variance(best, cell));
            into[action] = mean(best, cell) + Tuning.RECENT_WIDTH * error * random.nextGaussian();
        }
    }

    /** The best filter as it stands. */
    RecentChampion frozen(Inputs inputs, int[] view) {
        RecentChampion.Means start = new RecentChampion.Means(lastTaken.length);
        for (int cell = 0; cell < lastTaken.length; cell++) {
            long age = knows(best, cell) ? cycles - lastTaken[cell] : RecentChampion.UNKNOWN;
            start.set(cell, means[cell * FILTERS + best], variances[cell * FILTERS + best], age);
        }
        double width = Tuning.RECENT_WIDTH * Math.sqrt(loss());
        return new RecentChampion(
                inputs, view, new RecentChampion.Filter(DRIFTS[best], best == EPISODIC, meanReward, width), start);
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(means);
        archive.keep(variances);
        archive.keep(lastTaken);
        archive.keep(losses);
        cycles = archive.keep(cycles);
        episodeStart = archive.keep(episodeStart);
        learnt = archive.keep(learnt);
        meanReward = archive.keep(meanReward);
        best = archive.keep(best);
    }
}
