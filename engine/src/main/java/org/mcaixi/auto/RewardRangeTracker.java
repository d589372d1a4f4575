package org.mcaixi.auto;

import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * How long the range of the rewards has been stable. Until two rewards have differed there is nothing to have learnt,
 * and a reward far outside the range so far shows that the earlier experience missed what matters.
 */
final class RewardRangeTracker implements Persistent {
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    /** The range when it last doubled. */
    private double settledRange;

    private long stableCycles;

    void see(double reward, boolean ends) {
        // A true end pays 0 for ever after, which may be all that sets it apart.
        lowest = Math.min(lowest, ends ? Math.min(0, reward) : reward);
        highest = Math.max(highest, ends ? Math.max(0, reward) : reward);
        stableCycles++;
        if (highest - lowest >= 2 * settledRange) {
            settledRange = highest - lowest;
            stableCycles = 0;
        }
    }

    long stableCycles() {
        return stableCycles;
    }

    @Override
    public void persist(Archive archive) {
        lowest = archive.keep(lowest);
        highest = archive.keep(highest);
        settledRange = archive.keep(settledRange);
        stableCycles = archive.keep(stableCycles);
    }
}
