package org.mcaixi.auto;

import org.mcaixi.auto.hidden.Room;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.auto.steps.StepLog;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.auto.values.ValueSpec;
import org.mcaixi.memory.Heap;
import org.mcaixi.store.JournaledPages;

/**
 * How a memory budget is shared: a third for the steps, and the rest for what is derived from them.
 *
 * @param fixedBytes what lies outside the pages
 * @param pageBytes what all pages may take
 */
record MemoryBudget(long fixedBytes, long pageBytes, int stepWords, long valueWords, Room hidden) {
    private static final int FEWEST_STEPS = 256;
    private static final int MOST_STEP_WORDS = 1 << 29;

    /** The hidden-state learner gets at most one part in this many, out of what is derived. */
    private static final int HIDDEN_PARTS = 8;

    static MemoryBudget of(AutoOptions options, Inputs inputs, int features) {
        int actions = options.spec().actions();
        long fixed = ValueSpec.fixedBytes(actions, features) + RecentRewards.bytes(inputs, actions);
        long overhead = fixed + (ValueSpec.ARRAYS + 1L) * JournaledPages.BYTES;
        long leastThird = Math.max(
                (long) FEWEST_STEPS * StepLog.widestStep(inputs, actions),
                ValueSpec.leastWords(actions, features) / 2 + 1);
        long least = overhead + (3 * leastThird / JournaledPages.WORDS + 1) * JournaledPages.BYTES;
        long budget = options.budget() == 0 ? AutoOptions.DEFAULT_BUDGET : options.budget();
        if (budget < least) {
            throw new IllegalArgumentException(
                    "memory must be at least " + least + " bytes for this spec under auto, but was " + budget);
        }
        if (options.budget() > Heap.capacity()) {
            throw Heap.exceeded();
        }
        long third = Math.min(MOST_STEP_WORDS, (budget - overhead) / JournaledPages.BYTES * JournaledPages.WORDS / 3);
        Room hidden = options.without() == Ingredient.HIDDEN_STATE
                ? Room.NONE
                : Room.within(Math.min(budget / HIDDEN_PARTS, (budget - least) / 2), actions);
        long hiddenWords = (hidden.bytes() / JournaledPages.BYTES + 1) * JournaledPages.WORDS;
        long valueWords = 2 * third - (hidden.bytes() == 0 ? 0 : hiddenWords);
        return new MemoryBudget(
                fixed, budget - fixed - hidden.bytes() + hidden.pageBytes(), (int) third, valueWords, hidden);
    }
}
