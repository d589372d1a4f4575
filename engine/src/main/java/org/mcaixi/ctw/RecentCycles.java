package org.mcaixi.ctw;

import org.mcaixi.model.Coding;
import org.mcaixi.model.Shape;

/** The last few cycles that a model has learnt, which tell a {@link NodeCache} what to read again. */
final class RecentCycles {
    /** A cache that is further behind starts afresh, so that catching up never holds up a decision for long. */
    private static final int KEPT = 16;

    private final Shape shape;
    private final long[] windows = new long[KEPT];
    private final long[] observations = new long[KEPT];
    private final long[] rewardCodes = new long[KEPT];
    private long count;

    RecentCycles(Shape shape) {
        this.shape = shape;
    }

    /** @param window the latest bits, up to and including the action */
    void add(long window, long observation, long rewardCode) {
        int slot = (int) (count++ % KEPT);
        windows[slot] = window;
        observations[slot] = observation;
        rewardCodes[slot] = rewardCode;
    }

    /** Leaves every cache too far behind, after a change to the pool that no cycle accounts for. */
    void outdateAll() {
        count += KEPT + 1;
    }

    /**
     * Brings a cache up to date.
     *
     * @param seen what the last call for that cache returned, or 0
     */
    long catchUp(NodeCache cache, long seen) {
        if (count - seen > KEPT) {
            cache.clear();
        } else {
            for (long cycle = seen; cycle < count; cycle++) {
                refresh(cache, (int) (cycle % KEPT));
            }
        }
        return count;
    }

    private void refresh(NodeCache cache, int slot) {
        Coding coding = shape.coding();
        long window = windows[slot];
        for (int index = 0; index < coding.perceptBits(); index++) {
            cache.refresh(shape.treeOf(index), window);
            window = window << 1 | coding.perceptBit(observations[slot], rewardCodes[slot], index);
        }
    }
}
