package org.mcaixi.symbol;

/**
 * The aftermath option: a bonus for each reward, which stands for what follows it beyond the planner's horizon. It is
 * how much more has been earned in a window of cycles after it than in one before it. A loss that ends a poor stretch
 * is thus feared less than its size says. A {@link RewardBonusEstimator} measures it.
 *
 * <p>The bonuses are pairs of words in the store, a band and its bonus. Few rewards have one. Nothing allocates.
 */
final class RewardBonuses {
    private static final int ENTRY_WORDS = 2;

    final Bands bands;
    final int horizon;

    /** In cycles; 0 gives no reward a bonus. */
    final int window;

    private final JournaledStore store;
    private int start;
    private int end;

    RewardBonuses(Bands bands, JournaledStore store, int horizon, int window) {
        this.bands = bands;
        this.store = store;
        this.horizon = horizon;
        this.window = bands.factor.word == Row.REWARD ? window : 0;
    }

    double bonus(long band) {
        for (int entry = start; entry < end; entry += ENTRY_WORDS) {
            if (store.get(entry) == band) {
                return store.getReal(entry + 1);
            }
        }
        return 0;
    }

    /** Drops the bonuses. Nothing else may allocate in the store until the new ones have been added. */
    void clear() {
        start = store.size();
        end = start;
    }

    void add(long band, double bonus) {
        int entry = store.allocate(ENTRY_WORDS);
        store.set(entry, band);
        store.setReal(entry + 1, bonus);
        end = store.size();
    }

    /** Follows the words of another's store into its own. */
    void adopt(RewardBonuses other) {
        start = other.start;
        end = other.end;
    }
}
