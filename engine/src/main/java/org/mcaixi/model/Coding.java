package org.mcaixi.model;

import java.util.Arrays;

/**
 * How a cycle becomes bits: the action, the observation, then the reward's code, each most significant bit first.
 * Immutable.
 *
 * <p>With episodes a reward's code has one more bit, the highest, which is set if the cycle truly ends its episode. A
 * first observation enters the context as a cycle of action 0 whose code is that bit alone. Nothing is predicted
 * between an end and the next first observation, so to a tree the latest such bit always marks where the episode began.
 */
public final class Coding {
    /** What {@link #code} gives for a reward that has none. */
    public static final long NO_CODE = -1;

    /** Search trees and histories keep a reward's code in half a word. */
    public static final int MAX_REWARD_BITS = 32;

    /** The relative error that sums of doubles, or a spreadsheet, may leave in a reward. */
    private static final double ROUNDING = 1e-9;

    private final int actions;
    private final int actionBits;
    private final int observationBits;
    private final int rewardValueBits;
    private final int rewardBits;
    private final long largestCode;

    /** The bit of a reward's code that marks a true end; 0 without episodes. */
    private final long endFlag;

    private final double minReward;
    private final double maxReward;
    private final double meanReward;

    /** The reward of each code; empty for an integer range, where the code is the reward less the minimum. */
    private final double[] table;

    /** How many values each field of an observation has, the highest bits first; empty without fields. */
    private final int[] fields;

    private final double[] sortedRewards;
    private final int[] sortedCodes;
    private final boolean ascending;

    private Coding(
            int actions,
            int observationBits,
            double minReward,
            double maxReward,
            double[] table,
            boolean episodes,
            int[] fields) {
        this.fields = fields;
        this.actions = actions;
        this.actionBits = bitsFor(actions - 1L);
        this.observationBits = observationBits;
        this.largestCode = table.length == 0 ? (long) (maxReward - minReward) : table.length - 1;
        this.rewardValueBits = Math.max(1, bitsFor(largestCode));
        this.rewardBits = rewardValueBits + (episodes ? 1 : 0);
        this.endFlag = episodes ? 1L << rewardValueBits : 0;
        this.minReward = minReward;
        this.maxReward = maxReward;
        this.meanReward = Arrays.stream(table).average().orElse((minReward + maxReward) / 2);
        this.table = table;
        this.sortedRewards = Arrays.stream(table).sorted().toArray();
        this.ascending = Arrays.equals(table, sortedRewards);
        this.sortedCodes = new int[table.length];
        for (int code = 0; code < table.length; code++) {
            sortedCodes[Arrays.binarySearch(sortedRewards, table[code])] = code;
        }
    }

    public static Coding ofRange(int actions, int observationBits, long minReward, long maxReward) {
        return new Coding(
                actions, observationBits, (double) minReward, (double) maxReward, new double[0], false, new int[0]);
    }

    /** Takes ownership of {@code rewards}, which are distinct and hold no negative zero. */
    public static Coding ofTable(int actions, int observationBits, double[] rewards) {
        var range = Arrays.stream(rewards).summaryStatistics();
        return new Coding(actions, observationBits, range.getMin(), range.getMax(), rewards, false, new int[0]);
    }

    public Coding withEpisodes() {
        return new Coding(actions, observationBits, minReward, maxReward, table, true, fields);
    }

    /** Takes ownership of {@code values}, whose bits add up to the observation's. Only auto takes more than 64. */
    public Coding withFields(int[] values) {
        return new Coding(actions, observationBits, minReward, maxReward, table, hasEpisodes(), values);
    }

    /** How many values each field of an observation has, the highest bits first; empty without fields. */
    public int[] fields() {
        return fields.clone();
    }

    public boolean hasEpisodes() {
        return endFlag != 0;
    }

    /** A word whose low {@code bits} bits, 0 to 64 of them, are set. */
    public static long mask(int bits) {
        return bits == 0 ? 0 : -1L >>> (Long.SIZE - bits);
    }

    public static int bitsFor(long largest) {
        return Long.SIZE - Long.numberOfLeadingZeros(largest);
    }

    public int actions() {
        return actions;
    }

    public int actionBits() {
        return actionBits;
    }

    public int observationBits() {
        return observationBits;
    }

    /** The bits of a reward's code, that of a true end included. */
    public int rewardBits() {
        return rewardBits;
    }

    /** The low bits of a reward's code, which name the reward itself. */
    public int rewardValueBits() {
        return rewardValueBits;
    }

    public int perceptBits() {
        return observationBits + rewardBits;
    }

    public int cycleBits() {
        return actionBits + perceptBits();
    }

    public double minReward() {
        return minReward;
    }

    public double maxReward() {
        return maxReward;
    }

    /** The mean of the valid rewards. */
    public double meanReward() {
        return meanReward;
    }

    /** How far apart two returns can grow in a cycle. An episode that has ended earns 0, whatever its rewards are. */
    public double returnRangePerCycle() {
        return hasEpisodes() ? Math.max(0, maxReward) - Math.min(0, minReward) : maxReward - minReward;
    }

    /** The largest code of a reward that does not end its episode. */
    public long largestCode() {
        return largestCode;
    }

    /** Whether a higher code always stands for a higher reward. */
    public boolean isAscending() {
        return ascending;
    }

    /** A copy of the reward table; empty for an integer range. */
    public double[] table() {
        return table.clone();
    }

    /** Bit {@code index} of a percept, counted from the first one sent. */
    public int perceptBit(long observation, long rewardCode, int index) {
        long bits = index < observationBits
                ? observation >>> (observationBits - 1 - index)
                : rewardCode >>> (perceptBits() - 1 - index);
        return (int) bits & 1;
    }

    /** The reward of a code. A model can draw codes above the largest valid one; they count as that one. */
    public double reward(long code) {
        long valid = Math.min(code & ~endFlag, largestCode);
        return table.length == 0 ? minReward + (double) valid : table[(int) valid];
    }

    /** Whether a code of {@link #rewardBits} names a reward. */
    public boolean isValid(long code) {
        return (code & ~endFlag) <= largestCode;
    }

    /** Whether the cycle with this code truly ends its episode. */
    public boolean ends(long code) {
        return (code & endFlag) != 0;
    }

    /** The code of the same reward in a cycle that truly ends its episode. */
    public long ending(long code) {
        return code | endFlag;
    }

    /** The code with which a first observation enters the context. */
    public long firstCode() {
        return endFlag;
    }

    /** The code of a reward that does not end its episode, or {@link #NO_CODE}. */
    public long code(double reward) {
        if (table.length > 0) {
            int rank = Arrays.binarySearch(sortedRewards, reward + 0.0); // Adding 0 turns -0.0 into 0.0.
            return rank < 0 ? codeOfRounded(reward, -1 - rank) : sortedCodes[rank];
        }
        boolean valid = reward >= minReward && reward <= maxReward && reward == Math.rint(reward);
        return valid ? (long) (reward - minReward) : NO_CODE;
    }

    /** The nearest listed reward's code, if only rounding parts the two, as in single precision or 0.1 + 0.2. */
    private long codeOfRounded(double reward, int above) {
        int below = Math.max(0, above - 1);
        int nearest = above < sortedRewards.length && sortedRewards[above] - reward < reward - sortedRewards[below]
                ? above
                : below;
        double listed = sortedRewards[nearest];
        float single = (float) listed;
        boolean sameSingle = single == (float) reward && single != 0 && Float.isFinite(single);
        return sameSingle || Math.abs(listed - reward) <= ROUNDING * Math.abs(listed) ? sortedCodes[nearest] : NO_CODE;
    }
}
