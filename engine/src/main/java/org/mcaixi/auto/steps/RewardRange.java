package org.mcaixi.auto.steps;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** The least and the greatest reward of a life, which bound every value. Both are 0 before the first. */
public final class RewardRange implements Persistent {
    private boolean empty = true;
    private double lowest;
    private double highest;

    /** A range that nothing will widen. */
    public static RewardRange fixed(double lowest, double highest) {
        RewardRange range = new RewardRange();
        range.see(lowest);
        range.see(highest);
        return range;
    }

    void see(double reward) {
        lowest = empty ? reward : Math.min(lowest, reward);
        highest = empty ? reward : Math.max(highest, reward);
        empty = false;
    }

    public double lowest() {
        return lowest;
    }

    public double highest() {
        return highest;
    }

    /** The size of the rewards, which is positive even while all have been the same. */
    public double scale() {
        return highest > lowest ? highest - lowest : highest == 0 ? 1 : Math.abs(highest);
    }

    @Override
    public void persist(Archive archive) {
        empty = archive.keep(empty);
        lowest = archive.keep(lowest);
        highest = archive.keep(highest);
    }
}
