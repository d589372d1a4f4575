package org.mcaixi.symbol;

/**
 * Counts of symbols, each set of them a digital search tree, so that counting and drawing take O(log distinct symbols)
 * however wide the alphabet. A tally is named by the word that points to its first entry.
 *
 * <pre>
 *   entry  +0, +1  the tallies below it, by the next bit of the symbol's hash
 *          +2      its symbol
 *          +3      that symbol's count in the low half; in the high, the total of the entry and all below it
 * </pre>
 */
final class Tallies {
    static final int ENTRY_WORDS = 4;

    private static final int SYMBOL = 2;
    private static final int COUNTS = 3;
    private static final long ONE_IN_TOTAL = 1L << 32;

    /** Odd, so no two symbols have one hash. */
    private static final long SPREAD = 0x9e3779b97f4a7c15L;

    private final JournaledStore store;

    Tallies(JournaledStore store) {
        this.store = store;
    }

    int total(int tally) {
        int entry = (int) store.get(tally);
        return entry == 0 ? 0 : (int) (store.get(entry + COUNTS) >>> 32);
    }

    int count(int tally, long symbol) {
        int entry = (int) store.get(tally);
        for (long hash = symbol * SPREAD; entry != 0 && store.get(entry + SYMBOL) != symbol; hash <<= 1) {
            entry = (int) store.get(entry + (int) (hash >>> 63));
        }
        return entry == 0 ? 0 : (int) store.get(entry + COUNTS);
    }

    /** Counts a symbol, which takes at most one new entry, and returns the count that it had. */
    int add(int tally, long symbol) {
        int link = tally;
        for (long hash = symbol * SPREAD; ; hash <<= 1) {
            int entry = (int) store.get(link);
            if (entry == 0) {
                entry = store.allocate(ENTRY_WORDS);
                store.set(entry + SYMBOL, symbol);
                store.set(link, entry);
            }
            long counts = store.get(entry + COUNTS);
            if (store.get(entry + SYMBOL) == symbol) {
                store.set(entry + COUNTS, counts + ONE_IN_TOTAL + 1);
                return (int) counts;
            }
            store.set(entry + COUNTS, counts + ONE_IN_TOTAL);
            link = entry + (int) (hash >>> 63);
        }
    }

    /** The symbol of one of the occurrences, numbered from 0 to below the total. */
    long symbolOf(int tally, int occurrence) {
        int entry = (int) store.get(tally);
        for (int rest = occurrence - (int) store.get(entry + COUNTS);
                rest >= 0;
                rest -= (int) store.get(entry + COUNTS)) {
            int first = total(entry);
            entry = (int) store.get(rest < first ? entry : entry + 1);
            rest -= rest < first ? 0 : first;
        }
        return store.get(entry + SYMBOL);
    }
}
