package org.mcaixi.auto.frozen;

import static org.mcaixi.io.ContainerException.require;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.Percept;

/**
 * Thompson sampling on what has paid of late, by the one Kalman filter that was predicting best. As in a frozen agent,
 * the means go on following the rewards: each player has its own. Variances are in units of the noise in a reward.
 */
public final class RecentChampion implements Champion {
    static final String KIND = "recent";

    /** The age of a mean that says nothing. */
    public static final long UNKNOWN = -1;

    private static final int MOST_CELLS = 1 << 16;

    private final Inputs inputs;
    private final int[] view;
    private final Filter filter;
    private final Means start;

    /**
     * @param drift what a cycle adds to the variance of a mean
     * @param episodic whether the means are forgotten when an episode begins
     * @param usual the mean of an action that nothing is known of, whose variance is 1
     * @param width the standard deviation of a draw whose variance is 1
     */
    public record Filter(double drift, boolean episodic, double usual, double width) {}

    /** For each row and action: a mean, its variance when it was last moved, and the cycles since then. */
    public static final class Means {
        private final double[] means;
        private final double[] variances;
        private final long[] ages;

        public Means(int cells) {
            this.means = new double[cells];
            this.variances = new double[cells];
            this.ages = new long[cells];
        }

        public void set(int cell, double mean, double variance, long age) {
            means[cell] = mean;
            variances[cell] = variance;
            ages[cell] = age;
        }
    }

    /** @param view the discrete inputs whose values make a row, the last of them varying fastest */
    public RecentChampion(Inputs inputs, int[] view, Filter filter, Means start) {
        this.inputs = inputs;
        this.view = view;
        this.filter = filter;
        this.start = start;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Player newPlayer() {
        return new Follower();
    }

    /**
     * Writes a u16 n and the n u16 inputs that make a row. The filter follows: f64 drift, bool restarts with each
     * episode, f64 prior mean and f64 width of a draw. Last, for each row and action, f64 mean, f64 variance, and i64
     * age or -1.
     */
    @Override
    public void write(DataOutput out) throws IOException {
        out.writeShort(view.length);
        for (int input : view) {
            out.writeShort(input);
        }
        out.writeDouble(filter.drift);
        out.writeBoolean(filter.episodic);
        out.writeDouble(filter.usual);
        out.writeDouble(filter.width);
        for (int cell = 0; cell < start.ages.length; cell++) {
            out.writeDouble(start.means[cell]);
            out.writeDouble(start.variances[cell]);
            out.writeLong(start.ages[cell]);
        }
    }

    static RecentChampion read(Inputs inputs, int actions, DataInput in) throws IOException {
        int[] view = new int[in.readUnsignedShort()];
        long cells = actions;
        for (int index = 0; index < view.length; index++) {
            view[index] = in.readUnsignedShort();
            require(view[index] < inputs.count() && !inputs.field(view[index]).isReal(), "its means have no field");
            cells *= inputs.field(view[index]).values();
            require(cells <= MOST_CELLS, "it has too many means");
        }
        Filter filter = new Filter(in.readDouble(), in.readBoolean(), in.readDouble(), in.readDouble());
        Means means = new Means((int) cells);
        for (int cell = 0; cell < cells; cell++) {
            means.set(cell, in.readDouble(), in.readDouble(), in.readLong());
        }
        return new RecentChampion(inputs, view, filter, means);
    }

    private int row(int[] context) {
        int row = 0;
        for (int input : view) {
            row = row * inputs.field(input).values() + Math.max(0, context[input]);
        }
        return row;
    }

    private final class Follower implements Player {
        private final double[] means = start.means.clone();
        private final double[] variances = start.variances.clone();
        private final long[] lastTaken = new long[means.length];
        private final double[] draws;

        /** Counted from the player's birth. */
        private long now;

        /** A mean that was last moved before this says nothing. */
        private long horizon = Long.MIN_VALUE + 1;

        Follower() {
            int rows = 1;
            for (int input : view) {
                rows *= inputs.field(input).values();
            }
            this.draws = new double[means.length / rows];
            for (int cell = 0; cell < lastTaken.length; cell++) {
                lastTaken[cell] = start.ages[cell] < 0 ? Long.MIN_VALUE : -start.ages[cell];
            }
        }

        @Override
        public void begin(Step step, Percept first) {
            horizon = filter.episodic ? now : horizon;
        }

        @Override
        public void advance(int[] context, Step step, Percept next) {
            int cell = row(context) * draws.length + step.action;
            double mean = mean(cell);
            double variance = variance(cell);
            double gain = variance / (variance + 1);
            means[cell] = mean + gain * (step.reward - mean);
            variances[cell] = gain;
            lastTaken[cell] = now++;
        }

        @Override
        public int choose(int[] context, double[] values, ActionMask mask, SplitMix random) {
            int first = row(context) * draws.length;
            for (int action = 0; action < draws.length; action++) {
                double spread = filter.width * Math.sqrt(variance(first + action));
                draws[action] = mean(first + action) + spread * random.nextGaussian();
            }
            return mask.best(draws, random);
        }

        private double mean(int cell) {
            return lastTaken[cell] < horizon ? filter.usual : means[cell];
        }

        private double variance(int cell) {
            return lastTaken[cell] < horizon
                    ? 1
                    : Math.min(1, variances[cell] + filter.drift * (double) (now - lastTaken[cell]));
        }
    }
}
