package org.mcaixi.auto.values;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.auto.steps.Step;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.RecordTable;
import org.mcaixi.store.WordArray;

/** The combinations of leaves that have been visited, each with its value and its optimistic value. */
final class States implements Persistent {
    private static final int VALUE = 0;
    private static final int OPTIMISTIC_VALUE = 1;

    /** The value that the next trees are fitted to; NaN until they ask for it. */
    private static final int FITTED_VALUE = 2;

    /** Whether the values have changed since they were last passed back; and the first transition that leads here. */
    private static final int ARRIVALS = 3;

    /** Two to a word. */
    private static final int LEAVES = 4;

    /** A bit for each action that has ever been on offer here. */
    private static final int OFFERED = LEAVES + (Forest.MOST_LEAVES + 1) / 2;

    private final RecordTable records;
    private final WordArray words;
    private final int maskWords;

    States(JournaledPages pages, int actions) {
        this.maskWords = Step.maskWords(actions);
        this.records = new RecordTable(pages, OFFERED + maskWords);
        this.words = records.words();
    }

    static long hash(int[] leaves) {
        long hash = 0;
        for (int leaf : leaves) {
            hash = SplitMix.at(hash, leaf + 2);
        }
        return hash;
    }

    int count() {
        return records.count();
    }

    int find(int[] leaves) {
        return records.find(hash(leaves));
    }

    /** NONE if the heap has no room. */
    int add(int[] leaves) {
        int state = records.add(hash(leaves));
        if (state != NONE) {
            int at = records.at(state);
            words.setReal(at + FITTED_VALUE, Double.NaN);
            words.setHalves(at + ARRIVALS, 0, NONE);
            for (int tree = 0; tree < leaves.length; tree += 2) {
                words.setHalves(at + LEAVES + tree / 2, leaves[tree], tree + 1 < leaves.length ? leaves[tree + 1] : 0);
            }
        }
        return state;
    }

    int leaf(int state, int tree) {
        int at = records.at(state) + LEAVES + tree / 2;
        return tree % 2 == 0 ? words.high(at) : words.low(at);
    }

    void locate(int state, int[] leaves) {
        for (int tree = 0; tree < leaves.length; tree++) {
            leaves[tree] = leaf(state, tree);
        }
    }

    double value(int state) {
        return words.real(records.at(state) + VALUE);
    }

    double optimisticValue(int state) {
        return words.real(records.at(state) + OPTIMISTIC_VALUE);
    }

    /** The value when first asked for. Were it to drift, the trees would ask when a step's target was computed. */
    double fittedValue(int state) {
        int at = records.at(state) + FITTED_VALUE;
        if (Double.isNaN(words.real(at))) {
            words.setReal(at, value(state));
        }
        return words.real(at);
    }

    void set(int state, double value, double optimisticValue) {
        int at = records.at(state);
        words.setReal(at + VALUE, value);
        words.setReal(at + OPTIMISTIC_VALUE, optimisticValue);
        words.setHigh(at + ARRIVALS, 1);
    }

    /** Whether it has been {@linkplain #set set} since this was last asked. */
    boolean takeNews(int state) {
        int at = records.at(state) + ARRIVALS;
        boolean news = words.high(at) != 0;
        if (news) {
            words.setHigh(at, 0);
        }
        return news;
    }

    int firstArrival(int state) {
        return words.low(records.at(state) + ARRIVALS);
    }

    void setFirstArrival(int state, int transition) {
        words.setLow(records.at(state) + ARRIVALS, transition);
    }

    void offer(int state, long[] masked) {
        for (int word = 0; word < maskWords; word++) {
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
        for (int word = 0; word < maskWords; word++) {
            if (words.get(at + word) != 0) {
                return false;
            }
        }
        return true;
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
