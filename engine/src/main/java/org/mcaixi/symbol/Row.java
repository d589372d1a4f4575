package org.mcaixi.symbol;

import org.mcaixi.model.RecentHistory;

/**
 * The words that describe one cycle to a tree: what it predicts, and all that it may ask about.
 *
 * <pre>
 *   0    the observation
 *   1    the reward's code; and in the highest bit, whether the row is an exemplar
 *   2    the predicates, the first one lowest
 *   3..  the latest bits up to and including the action, youngest lowest
 * </pre>
 *
 * A <em>question</em> is the position of a bit in a row.
 */
final class Row {
    static final int OBSERVATION = 0;
    static final int REWARD = 1;
    static final int PREDICATES = 2;
    static final int RECENT = 3;

    private Row() {}

    static int words(int depth) {
        return RECENT + Math.max(1, (depth + Long.SIZE - 1) / Long.SIZE);
    }

    /** How many of the latest bits a row has room for. */
    static int recentBits(long[] row) {
        return (row.length - RECENT) * Long.SIZE;
    }

    static int question(int word, int bit) {
        return word * Long.SIZE + bit;
    }

    static int answer(long[] row, int question) {
        return (int) (row[question >>> 6] >>> question) & 1;
    }

    /** Whether a row with this {@link #REWARD} word only helps to choose questions, and is counted in no node. */
    static boolean isExemplar(long rewardWord) {
        return rewardWord < 0;
    }

    static void makeExemplar(long[] row) {
        row[REWARD] |= Long.MIN_VALUE;
    }

    /** Fills in the latest bits, leaving the youngest {@code gap} of them 0 for an action. */
    static void setRecent(long[] row, RecentHistory history, int gap) {
        row[RECENT] = history.window(0) << gap;
        for (int word = 1; RECENT + word < row.length; word++) {
            row[RECENT + word] = history.window(word * Long.SIZE - gap);
        }
    }
}
