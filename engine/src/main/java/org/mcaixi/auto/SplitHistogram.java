package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import java.util.Arrays;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Tallies the targets of one leaf's steps by the value of each register, and finds the question that explains them
 * best. The steps come in groups, one for each of the leaf's cells. A group's target is taken to be normal, with the
 * group's variance and an unknown mean on either side of the question; the question's gain is the log of its Bayes
 * factor.
 */
final class SplitHistogram implements Persistent {
    /** A tally is one word: a count in the low bits, and above them a sum in units of 1 / {@link #UNIT}. */
    static final int COUNT_BITS = 19;

    private static final long COUNT_MASK = (1L << COUNT_BITS) - 1;
    private static final double UNIT = 1 << 12;
    private static final double LARGEST_TARGET = 1 << 11;

    /** The nats that any question must earn. */
    private static final double COST = 1;

    /** The prior variance of a mean, as a share of the group's variance. */
    private static final double PRIOR_VARIANCE = 0.25;

    /** Differences below this share of the spread of all targets are not worth a question, however certain. */
    private static final double RESOLUTION = 0.02;

    /** Nor are those below this share of the noise, which the values that went into a target are uncertain by. */
    private static final double NOISE_SHARE = 0.3;

    private final Register[] registers;
    private final int[] offsets;
    private final long[] tallies;
    private final long[] totals;
    private final double[] squares;
    private final long[] lowest;
    private final long[] highest;
    private int groups;

    /** What is added to each group's variance. */
    private double floor;

    private int bestQuestion;
    private double bestGain;

    private final long[] side;
    private final int[] seen = new int[1 << Byte.SIZE];

    SplitHistogram(RegisterLayout layout) {
        this.registers = layout.registers.toArray(Register[]::new);
        this.offsets = new int[registers.length + 1];
        for (int register = 0; register < registers.length; register++) {
            offsets[register + 1] = offsets[register] + registers[register].values();
        }
        this.tallies = new long[offsets[registers.length] * layout.actions];
        this.totals = new long[layout.actions];
        this.squares = new double[layout.actions];
        this.lowest = new long[layout.actions];
        this.highest = new long[layout.actions];
        this.side = new long[layout.actions];
    }

    static long bytes(RegisterLayout layout) {
        return layout.registers.stream().mapToLong(Register::values).sum() * layout.actions * Long.BYTES;
    }

    /**
     * Starts on a leaf. Every register must have been scored since the last tally.
     *
     * @param noise the typical error in predicting a target, in the units of {@link #tally}
     */
    void begin(int groupCount, double noise) {
        floor = (RESOLUTION * RESOLUTION + NOISE_SHARE * NOISE_SHARE * noise * noise) * UNIT * UNIT;
        groups = groupCount;
        bestQuestion = NONE;
        bestGain = 0;
        Arrays.fill(totals, 0, groups, 0);
        Arrays.fill(squares, 0, groups, 0);
        Arrays.fill(lowest, 0, groups, Long.MAX_VALUE);
        Arrays.fill(highest, 0, groups, Long.MIN_VALUE);
    }

    /** @param target in standard deviations from the mean of all targets */
    void tally(Context context, int group, double target) {
        long units = (long) (Math.max(-LARGEST_TARGET, Math.min(LARGEST_TARGET, target)) * UNIT);
        long step = units << COUNT_BITS | 1;
        totals[group] += step;
        lowest[group] = Math.min(lowest[group], units);
        highest[group] = Math.max(highest[group], units);
        squares[group] += (double) units * units;
        for (int register = 0; register < registers.length; register++) {
            tallies[(offsets[register] + context.get(register)) * groups + group] += step;
        }
    }

    /** The best question about the registers scored so far; NONE if none earns its cost. */
    int bestQuestion() {
        return bestQuestion;
    }

    /** Scores the questions about a register and clears its tallies. Returns about how many tallies it read. */
    int scoreRegister(int register, double registerCost) {
        int count = findSeenValues(register);
        if (count > 1 && registerCost < Double.POSITIVE_INFINITY) {
            Register.Kind kind = registers[register].kind();
            double cost = COST + registerCost;
            if (kind == Register.Kind.SYMBOL || kind == Register.Kind.LABEL) {
                scoreEqualities(register, count, cost + Math.log(count));
            }
            if (kind != Register.Kind.LABEL) {
                scoreThresholds(register, count, cost + Math.log(count));
            }
            if (kind == Register.Kind.SYMBOL && count > 3) {
                scoreBits(register, count, cost + Math.log(count));
            }
        }
        Arrays.fill(tallies, offsets[register] * groups, offsets[register + 1] * groups, 0);
        return (registers[register].values() + 24 * count) * groups;
    }

    private int findSeenValues(int register) {
        int count = 0;
        for (int value = 0; value < registers[register].values(); value++) {
            int at = (offsets[register] + value) * groups;
            long any = 0;
            for (int group = 0; group < groups; group++) {
                any |= tallies[at + group];
            }
            if (any != 0) {
                seen[count++] = value;
            }
        }
        return count;
    }

    private void scoreEqualities(int register, int count, double cost) {
        for (int index = 0; index < count; index++) {
            Arrays.fill(side, 0, groups, 0);
            addToSide(register, seen[index]);
            score(Question.of(register, Question.EQUALS, seen[index]), cost);
        }
    }

    private void scoreThresholds(int register, int count, double cost) {
        Arrays.fill(side, 0, groups, 0);
        for (int index = 0; index < count - 1; index++) {
            addToSide(register, seen[index]);
            score(Question.of(register, Question.AT_MOST, seen[index]), cost);
        }
    }

    private void scoreBits(int register, int count, double cost) {
        for (int bit = 0; seen[count - 1] >>> bit > 1; bit++) {
            int question = Question.of(register, Question.HAS_BIT, bit);
            Arrays.fill(side, 0, groups, 0);
            for (int index = 0; index < count; index++) {
                if (Question.holds(question, seen[index])) {
                    addToSide(register, seen[index]);
                }
            }
            score(question, cost);
        }
    }

    private void addToSide(int register, int value) {
        int at = (offsets[register] + value) * groups;
        for (int group = 0; group < groups; group++) {
            side[group] += tallies[at + group];
        }
    }

    private void score(int question, double cost) {
        double gain = -cost;
        for (int group = 0; group < groups; group++) {
            gain += normalFit(group);
        }
        // The logarithms can only take away, so most questions are spared them.
        for (int group = 0; group < groups && gain > bestGain; group++) {
            double fit = normalFit(group);
            gain -= fit == 0
                    ? 0
                    : fit * (1 - tailDiscount(group)) + occamPenalty(count(side[group]), count(totals[group]));
        }
        if (gain > bestGain) {
            bestGain = gain;
            bestQuestion = question;
        }
    }

    /** How much likelier a group's targets, were they normal, are with a mean on each side than with one. */
    private double normalFit(int group) {
        double excess = excess(group);
        return excess == 0 ? 0 : excess * excess / (2 * varianceOfExcess(group));
    }

    /**
     * The share of that which Bennett's inequality still vouches for, given the group's farthest target. Without it,
     * one rare disaster would justify any question that happened to set it apart.
     */
    private double tailDiscount(int group) {
        double mean = sum(totals[group]) / count(totals[group]);
        boolean fewerSayYes = 2 * count(side[group]) < count(totals[group]);
        double reach = (excess(group) > 0) == fewerSayYes ? highest[group] - mean : mean - lowest[group];
        double ratio = reach * Math.abs(excess(group)) / varianceOfExcess(group);
        return ratio < 1e-3 ? 1 : 2 * ((1 + ratio) * Math.log(1 + ratio) - ratio) / (ratio * ratio);
    }

    /** By how much the targets of the steps that say yes exceed the group's mean, in all. */
    private double excess(int group) {
        double yes = count(side[group]);
        double all = count(totals[group]);
        return yes == 0 || yes == all ? 0 : sum(side[group]) - yes * sum(totals[group]) / all;
    }

    private double varianceOfExcess(int group) {
        double yes = count(side[group]);
        double all = count(totals[group]);
        double mean = sum(totals[group]) / all;
        return (squares[group] / all - mean * mean + floor) * yes * (all - yes) / all;
    }

    /** What the second mean costs. */
    private static double occamPenalty(double yes, double all) {
        return Math.log((1 + yes * PRIOR_VARIANCE) * (1 + (all - yes) * PRIOR_VARIANCE) / (1 + all * PRIOR_VARIANCE))
                / 2;
    }

    private static double count(long tally) {
        return (double) (tally & COUNT_MASK);
    }

    private static double sum(long tally) {
        return (double) (tally >> COUNT_BITS);
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(tallies);
        archive.keep(totals);
        archive.keep(squares);
        archive.keep(lowest);
        archive.keep(highest);
        groups = archive.keep(groups);
        floor = archive.keep(floor);
        bestQuestion = archive.keep(bestQuestion);
        bestGain = archive.keep(bestGain);
    }
}
