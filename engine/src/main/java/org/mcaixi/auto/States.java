package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.RecordTable;
import org.mcaixi.store.WordArray;

/**
 * The combinations of {@link Leaves} that have been visited, each with the value and the optimistic value of its best
 * action.
 */
final class States implements Persistent {
    private static final int VALUE = 0;
    private static final int OPTIMISTIC_VALUE = 1;

    /** The value that the next generation's trees are fitted to; NaN until they ask for it. */
    private static final int FITTED_VALUE = 2;

    /** The observation's number, and the first particular cell. */
    private static final int PARTICULAR = 3;

    /** A bit for each action that has ever been on offer here; then the general cells, two to a word. */
    private static final int OFFERED = 4;

    private final RecordTable records;
    private final WordArray words;
    private final Shrinkage shrinkage;
    private final int actions;
    private final int general;

    States(JournaledPages pages, int actions, Shrinkage shrinkage) {
        this.actions = actions;
        this.shrinkage = shrinkage;
        this.general = OFFERED + Step.maskWords(actions);
        this.records = new RecordTable(pages, general + (actions + 2) / 2);
        this.words = records.words();
    }

    int count() {
        return records.count();
    }

    int find(Leaves leaves) {
        return records.find(leaves.key());
    }

    /** NONE if the heap has no room. */
    int add(Leaves leaves) {
        int state = records.add(leaves.key());
        if (state != NONE) {
            int at = records.at(state);
            words.setReal(at + FITTED_VALUE, Double.NaN);
            words.setHalves(at + PARTICULAR, leaves.observation, leaves.row);
            for (int action = 0; action < actions; action++) {
                setHalf(at + general, action, leaves.general[action]);
            }
            setHalf(at + general, actions, leaves.baseline);
        }
        return state;
    }

    void locate(int state, Leaves leaves) {
        int at = records.at(state);
        leaves.observation = words.high(at + PARTICULAR);
        leaves.row = words.low(at + PARTICULAR);
        for (int action = 0; action < actions; action++) {
            leaves.general[action] = half(at + general, action);
        }
        leaves.baseline = half(at + general, actions);
    }

    private int half(int first, int index) {
        return index % 2 == 0 ? words.high(first + index / 2) : words.low(first + index / 2);
    }

    private void setHalf(int first, int index, int value) {
        if (index % 2 == 0) {
            words.setHigh(first + index / 2, value);
        } else {
            words.setLow(first + index / 2, value);
        }
    }

    int observation(int state) {
        return words.high(records.at(state) + PARTICULAR);
    }

    double value(int state) {
        return words.real(records.at(state) + VALUE);
    }

    double optimisticValue(int state) {
        return words.real(records.at(state) + OPTIMISTIC_VALUE);
    }

    /**
     * The value as it was when first asked for. Were it to drift, the trees would ask when a step's target was
     * computed.
     */
    double fittedValue(int state) {
        int at = records.at(state) + FITTED_VALUE;
        if (Double.isNaN(words.real(at))) {
            words.setReal(at, value(state));
        }
        return words.real(at);
    }

    void set(int state, double value, double optimisticValue) {
        words.setReal(records.at(state) + VALUE, value);
        words.setReal(records.at(state) + OPTIMISTIC_VALUE, optimisticValue);
    }

    void offer(int state, long[] masked) {
        for (int word = 0; word < masked.length; word++) {
            int at = records.at(state) + OFFERED + word;
            words.set(at, words.get(at) | ~masked[word]);
        }
    }

    /** Whether an action has been on offer in a state; all may be, in NONE or in one that was never acted in. */
    boolean offers(int state, int action) {
        if (state == NONE) {
            return true;
        }
        int at = records.at(state) + OFFERED;
        if ((words.get(at + action / Long.SIZE) >>> action & 1) != 0) {
            return true;
        }
        for (int word = at; word < at + general - OFFERED; word++) {
            if (words.get(word) != 0) {
                return false;
            }
        }
        return true;
    }

    /** The value of the best action that the state of some leaves, which may be NONE, offers; 0 if none is known. */
    double bestValue(int state, Leaves leaves) {
        double best = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < actions; action++) {
            if (offers(state, action) && shrinkage.knows(leaves, action)) {
                best = Math.max(best, shrinkage.value(leaves, action));
            }
        }
        return best == Double.NEGATIVE_INFINITY ? 0 : best;
    }

    double bestOptimisticValue(int state, Leaves leaves) {
        double best = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < actions; action++) {
            if (offers(state, action)) {
                best = Math.max(best, shrinkage.optimisticValue(leaves, action));
            }
        }
        return best;
    }

    int words() {
        return words.size();
    }

    void clear() {
        records.clear();
    }

    @Override
    public void persist(Archive archive) {
        records.persist(archive);
    }
}
