package org.mcaixi.auto;

import org.mcaixi.memory.Heap;
import org.mcaixi.store.JournaledPages;

/**
 * How a memory budget is shared: a third for experience, and a third for each of two generations.
 *
 * @param fixedBytes what lies outside the pages
 * @param pageBytes what all pages may take
 * @param moments the most that the experience may hold
 * @param generationWords the size at which a generation stops growing
 */
record MemoryBudget(long fixedBytes, long pageBytes, int moments, int generationWords) {
    static final long DEFAULT = 64L << 20;

    /** The arrays of a learner, each of which may leave most of its last page empty. */
    private static final int ARRAYS = 15;

    private static final int FEWEST_MOMENTS = 256;
    private static final int MOST_MOMENTS = (1 << SplitHistogram.COUNT_BITS) - 1;
    private static final int MOST_WORDS = 1 << 29;

    static MemoryBudget of(long bytes, RegisterLayout layout) {
        int momentWords = ReplayBuffer.width(layout) + ForestGrower.ITEM_WORDS;
        // What the last step counted in each generation may add, and the least that one needs to be of use.
        long stepWords = 16L * (layout.actions + layout.words());
        long fixed = SplitHistogram.bytes(layout);
        long overhead = fixed + (long) ARRAYS * JournaledPages.BYTES + 2 * stepWords * Long.BYTES;
        long least = overhead + bytesFor(3 * Math.max((long) FEWEST_MOMENTS * momentWords, 16 * stepWords));
        long budget = bytes != 0 ? bytes : Math.max(DEFAULT, 4 * least);
        if (budget < least) {
            throw new IllegalArgumentException(
                    "memory must be at least " + least + " bytes for this spec under auto, but was " + budget);
        }
        if (bytes > Heap.capacity()) {
            throw Heap.exceeded();
        }
        long third = Math.min(MOST_WORDS, (budget - overhead) / JournaledPages.BYTES * JournaledPages.WORDS / 3);
        int moments = (int) Math.min(MOST_MOMENTS, third / momentWords);
        return new MemoryBudget(fixed, budget - fixed, moments, (int) third);
    }

    private static long bytesFor(long words) {
        return (words / JournaledPages.WORDS + 1) * JournaledPages.BYTES;
    }
}
