package org.mcaixi.auto;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * The rewards seen so far: their range, and the classes by which a memory knows them. The first few different rewards
 * each have a class; any other is known by the quarter of the range that it falls in.
 */
final class RewardClasses implements Persistent {
    static final int CLASSES = 16;

    private static final int QUARTERS = 4;
    private static final int VERY_LOW = CLASSES;

    /** Class 0 stands for no reward yet. */
    private final double[] named = new double[CLASSES - QUARTERS - 1];

    private int namedCount;
    private double lowest;
    private double highest;

    void see(double reward) {
        lowest = namedCount == 0 ? reward : Math.min(lowest, reward);
        highest = namedCount == 0 ? reward : Math.max(highest, reward);
        if (namedCount < named.length && name(reward) == 0) {
            named[namedCount++] = reward;
        }
    }

    double lowest() {
        return lowest;
    }

    double highest() {
        return highest;
    }

    /** The size of the rewards, which is positive even while all have been the same. */
    double scale() {
        return highest > lowest ? highest - lowest : highest == 0 ? 1 : Math.abs(highest);
    }

    /** A reward's class, and whether it is very low: in the lowest quarter of the range. */
    int symbol(double reward) {
        int quarter = (int) Math.max(0, Math.min(QUARTERS - 1, QUARTERS * (reward - lowest) / scale()));
        int name = name(reward);
        return (name != 0 ? name : CLASSES - QUARTERS + quarter) | (quarter == 0 ? VERY_LOW : 0);
    }

    private int name(double reward) {
        for (int index = 0; index < namedCount; index++) {
            if (named[index] == reward) {
                return index + 1;
            }
        }
        return 0;
    }

    /** The least and the greatest reward that a class now stands for. Allocates. */
    double[] boundsOf(int rewardClass) {
        int quarter = rewardClass - (CLASSES - QUARTERS);
        return quarter < 0
                ? new double[] {named[rewardClass - 1], named[rewardClass - 1]}
                : new double[] {lowest + scale() * quarter / QUARTERS, lowest + scale() * (quarter + 1) / QUARTERS};
    }

    /** Whether any reward can have been in a class, other than 0. */
    boolean isInUse(int rewardClass) {
        return rewardClass <= namedCount || namedCount == named.length;
    }

    static int classOf(int symbol) {
        return symbol & ~VERY_LOW;
    }

    static boolean isVeryLow(int symbol) {
        return (symbol & VERY_LOW) != 0;
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(named);
        namedCount = archive.keep(namedCount);
        lowest = archive.keep(lowest);
        highest = archive.keep(highest);
    }
}
