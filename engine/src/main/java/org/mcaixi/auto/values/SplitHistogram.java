package org.mcaixi.auto.values;

import static org.mcaixi.auto.values.Rows.BINS;
import static org.mcaixi.auto.values.Rows.LANES;
import static org.mcaixi.store.WordArray.NONE;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Tallies one node's targets by the bins of eight features at a time, and weighs the evidence for parting a feature's
 * bins in two. The rows come in groups, one for each action. A group's target is taken to be normal, with the group's
 * variance and an unknown mean on either side; the evidence is the log of the Bayes factor.
 *
 * <p>A tally is one word: a count in the low bits, and above them a sum of targets in fixed point.
 */
final class SplitHistogram implements Persistent {
    static final int COUNT_BITS = 18;

    /** What the spread of all targets is in fixed point. */
    static final double UNIT = 1 << 10;

    /** No target is farther from the mean than this, so that no sum overflows. */
    static final int FARTHEST = 1 << 26;

    private static final long COUNT_MASK = (1L << COUNT_BITS) - 1;

    /** Where a node has more actions, those that come up first stand for all. */
    private static final int MOST_GROUPS = 64;

    /** The prior variance of a mean, as a share of the group's variance. */
    private static final double PRIOR_VARIANCE = 0.25;

    private final int stride;
    private final int[] groupOfAction;
    private final long[] tallies;

    /** For each lane, the bins that have a tally. */
    private final long[] seen = new long[LANES];

    private final long[] totals;
    private final double[] squares;
    private final int[] lowest;
    private final int[] highest;
    private final double[] means;
    private final double[] variances;
    private final long[] side;
    private int groups;

    SplitHistogram(int actions) {
        this.stride = Math.min(actions, MOST_GROUPS);
        this.groupOfAction = new int[actions];
        this.tallies = new long[LANES * BINS * stride];
        this.totals = new long[stride];
        this.squares = new double[stride];
        this.lowest = new int[stride];
        this.highest = new int[stride];
        this.means = new double[stride];
        this.variances = new double[stride];
        this.side = new long[stride];
    }

    static long bytes(int actions) {
        return (long) (LANES * BINS + 8) * Math.min(actions, MOST_GROUPS) * Long.BYTES;
    }

    /** Starts on a node. Every lane must have been cleared. */
    void begin() {
        Arrays.fill(groupOfAction, NONE);
        groups = 0;
    }

    /** Counts a row in its group. Every row is counted so before any is tallied. */
    void total(int action, int target) {
        int group = groupOfAction[action];
        if (group == NONE) {
            if (groups == stride) {
                return;
            }
            group = groups++;
            groupOfAction[action] = group;
            totals[group] = 0;
            squares[group] = 0;
            lowest[group] = target;
            highest[group] = target;
        }
        totals[group] += tallyOf(target);
        squares[group] += (double) target * target;
        lowest[group] = Math.min(lowest[group], target);
        highest[group] = Math.max(highest[group], target);
    }

    /**
     * Ends the totals, and returns the most evidence that any question could have.
     *
     * @param floor what is added to each group's variance, so that no difference is too small to be in doubt
     */
    double close(double floor) {
        double most = 0;
        for (int group = 0; group < groups; group++) {
            means[group] = sum(totals[group]) / count(totals[group]);
            double variance = Math.max(0, squares[group] / count(totals[group]) - means[group] * means[group]);
            variances[group] = variance + floor;
            most += count(totals[group]) * variance / variances[group] / 2;
        }
        return most;
    }

    int groups() {
        return groups;
    }

    void tally(long bins, int action, int target) {
        int group = groupOfAction[action];
        if (group == NONE) {
            return;
        }
        long tally = tallyOf(target);
        for (int lane = 0; lane < LANES; lane++) {
            int bin = (int) (bins >>> (lane * Byte.SIZE)) & (BINS - 1);
            tallies[(lane * BINS + bin) * stride + group] += tally;
            seen[lane] |= 1L << bin;
        }
    }

    /** The set of a lane's bins that have a row. */
    long seen(int lane) {
        return seen[lane];
    }

    /** Empties the side of a question that says yes. */
    void clearSide() {
        Arrays.fill(side, 0, groups, 0);
    }

    /** Puts a set of a lane's bins on that side. */
    void addToSide(int lane, long bins) {
        for (long left = bins; left != 0; left &= left - 1) {
            int at = (lane * BINS + Long.numberOfTrailingZeros(left)) * stride;
            for (int group = 0; group < groups; group++) {
                side[group] += tallies[at + group];
            }
        }
    }

    /** The evidence, in nats, that the side differs from the rest. Exact only if it is above {@code needed}. */
    double evidence(double needed) {
        double evidence = 0;
        for (int group = 0; group < groups; group++) {
            evidence += normalFit(group);
        }
        // The logarithms can only take away, so most questions are spared them.
        for (int group = 0; group < groups && evidence > needed; group++) {
            double fit = normalFit(group);
            if (fit > 0) {
                evidence -= fit * (1 - tailDiscount(group)) + occamPenalty(count(side[group]), count(totals[group]));
            }
        }
        return evidence;
    }

    /** How much likelier a group's targets, were they normal, are with a mean on each side than with one. */
    private double normalFit(int group) {
        double variance = varianceOfExcess(group);
        double excess = excess(group);
        return variance == 0 ? 0 : excess * excess / (2 * variance);
    }

    /**
     * The share of that which Bennett's inequality still vouches for, given the group's farthest target. Without it,
     * one rare disaster would justify any question that happened to set it apart.
     */
    private double tailDiscount(int group) {
        boolean fewerSayYes = 2 * count(side[group]) < count(totals[group]);
        double reach =
                (excess(group) > 0) == fewerSayYes ? highest[group] - means[group] : means[group] - lowest[group];
        double ratio = reach * Math.abs(excess(group)) / varianceOfExcess(group);
        return ratio < 1e-3 ? 1 : 2 * ((1 + ratio) * Math.log(1 + ratio) - ratio) / (ratio * ratio);
    }

    /** By how much the targets on the side exceed the group's mean, in all. */
    private double excess(int group) {
        return sum(side[group]) - count(side[group]) * means[group];
    }

    private double varianceOfExcess(int group) {
        double yes = count(side[group]);
        double all = count(totals[group]);
        return variances[group] * yes * (all - yes) / all;
    }

    /** What the second mean costs. */
    private static double occamPenalty(double yes, double all) {
        return Math.log((1 + yes * PRIOR_VARIANCE) * (1 + (all - yes) * PRIOR_VARIANCE) / (1 + all * PRIOR_VARIANCE))
                / 2;
    }

    void clear(int lane) {
        clear(lane, seen[lane]);
        seen[lane] = 0;
    }

    private void clear(int lane, long bins) {
        for (long left = bins; left != 0; left &= left - 1) {
            int at = (lane * BINS + Long.numberOfTrailingZeros(left)) * stride;
            for (int group = 0; group < stride; group++) {
                tallies[at + group] = 0;
            }
        }
    }

    private static long tallyOf(int target) {
        return (long) target << COUNT_BITS | 1;
    }

    private static double count(long tally) {
        return (double) (tally & COUNT_MASK);
    }

    private static double sum(long tally) {
        return (double) (tally >> COUNT_BITS);
    }

    @Override
    public void persist(Archive archive) {
        groups = archive.keep(groups);
        archive.keep(groupOfAction);
        archive.keep(totals);
        archive.keep(squares);
        archive.keep(lowest);
        archive.keep(highest);
        archive.keep(means);
        archive.keep(variances);
        for (int lane = 0; lane < LANES; lane++) {
            long kept = archive.keep(seen[lane]);
            clear(lane, seen[lane] & ~kept);
            seen[lane] = kept;
            for (long left = kept; left != 0; left &= left - 1) {
                int first = (lane * BINS + Long.numberOfTrailingZeros(left)) * stride;
                archive.keep(tallies, first, first + stride);
            }
        }
    }
}
