package org.mcaixi.symbol;

/**
 * What each reward is worth beyond the planner's horizon: how much more has been earned in a window of cycles after it
 * than in one before it. A loss that ends a poor stretch is thus feared less than its size says.
 *
 * <p>Both windows lie a horizon away from the reward, so neither holds what a search sees for itself. The mean change
 * over all examples is taken off, since an agent that learns earns more after anything. What is left is shrunk by the
 * non-negative garrote (Breiman, 1995), which makes it 0 unless it is well clear of its standard error.
 *
 * <p>The bonuses are pairs of words in the store, a symbol and its bonus. Few rewards have one. Nothing allocates.
 */
final class Aftermath {
    private static final double STANDARD_ERRORS = 3;

    /** With fewer separate windows, the standard error is itself too uncertain. */
    private static final int MIN_WINDOWS = 20;

    private static final int ENTRY_WORDS = 2;

    private final Factor factor;
    private final Store store;
    private final Examples examples;
    private final int horizon;
    private final int window;

    private int start;
    private int end;

    /** @param window in cycles; 0 gives no reward a bonus */
    Aftermath(Factor factor, Store store, Examples examples, int horizon, int window) {
        this.factor = factor;
        this.store = store;
        this.examples = examples;
        this.horizon = horizon;
        this.window = factor.word == Row.REWARD ? window : 0;
    }

    double bonus(long symbol) {
        for (int entry = start; entry < end; entry += ENTRY_WORDS) {
            if (store.get(entry) == symbol) {
                return store.getReal(entry + 1);
            }
        }
        return 0;
    }

    /**
     * Measures the bonuses afresh from the first examples, in O(count × window).
     *
     * @param first the head of their list, which is grouped by symbol and in order of age within a group
     * @param spare the words to leave free in the store
     */
    void fit(int first, int count, long spare) {
        start = store.size();
        end = start;
        if (window == 0) {
            return;
        }
        double trend = trend(count);
        for (int group = first; group != Examples.END; group = examples.nextGroup(group, factor)) {
            double bonus = measure(group, count, trend);
            if (bonus != 0 && store.ensureRoom(spare + ENTRY_WORDS)) {
                int entry = store.allocate(ENTRY_WORDS);
                store.set(entry, examples.symbol(group, factor));
                store.setReal(entry + 1, bonus);
                end = store.size();
            }
        }
    }

    private double trend(int count) {
        double sum = 0;
        int measured = 0;
        for (int example = 0; example < count; example++) {
            if (hasWindows(example, count)) {
                sum += change(example);
                measured++;
            }
        }
        return sum / Math.max(1, measured);
    }

    private double measure(int group, int count, double trend) {
        int afterGroup = examples.nextGroup(group, factor);
        int measured = 0;
        int previous = 0;
        double sum = 0;
        double squares = 0;
        double windows = 0; // Those that overlap count only for their new part.
        for (int example = group; example != afterGroup; example = examples.next(example)) {
            if (hasWindows(example, count)) {
                double change = change(example) - trend;
                sum += change;
                squares += change * change;
                windows += Math.min(1, (double) (example - previous) / window);
                previous = example;
                measured++;
            }
        }
        if (windows < MIN_WINDOWS) {
            return 0;
        }
        double mean = sum / measured;
        double squaredError = Math.max(0, squares / measured - mean * mean) / (windows - 1);
        double threshold = STANDARD_ERRORS * STANDARD_ERRORS * squaredError;
        return mean * mean > threshold ? mean - threshold / mean : 0;
    }

    private boolean hasWindows(int example, int count) {
        return example >= horizon + window && example + horizon + window < count;
    }

    private double change(int example) {
        double change = 0;
        for (int lag = horizon; lag < horizon + window; lag++) {
            change += reward(example + lag) - reward(example - lag);
        }
        return change;
    }

    private double reward(int example) {
        return factor.worth(examples.symbol(example, factor));
    }
}
