package org.mcaixi.auto.values;

import static org.mcaixi.auto.values.Forest.TABLE;
import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.RecordTable;
import org.mcaixi.store.WordArray;

/**
 * The counted transitions between states. A transition remembers the values that it last passed to its cells, so
 * bringing them up to date takes constant time, however many transitions a cell has: van Seijen and Sutton's small
 * backup.
 */
final class Transitions implements Persistent {
    /** The state that it leaves, and the action. */
    private static final int SOURCE = 0;

    /** The state that it leads to, and its count. */
    private static final int DESTINATION = 1;

    /** The next transition to the same state, and the next from the same cell of the table. */
    private static final int LINKS = 2;

    private static final int VALUE = 3;
    private static final int OPTIMISTIC_VALUE = 4;
    private static final int FIELDS = 5;

    /** A draw looks at no more of a cell's transitions, so that its time does not grow with them. */
    private static final int MOST_DRAWN_FROM = 16;

    private final RecordTable records;
    private final WordArray words;
    private final Forest forest;
    private final Cells cells;
    private final States states;

    Transitions(JournaledPages pages, Forest forest, States states) {
        this.records = new RecordTable(pages, FIELDS);
        this.words = records.words();
        this.forest = forest;
        this.cells = forest.cells;
        this.states = states;
    }

    int count() {
        return records.count();
    }

    /** Counts a transition, for which the caller adds the present values of {@code to} to the cells. */
    void count(int from, int action, int to, double discount, boolean mayGrow) {
        long key = SplitMix.at(SplitMix.at((long) from << Integer.SIZE | to, 1), action + 1);
        int transition = records.find(key);
        if (transition == NONE && mayGrow) {
            transition = add(key, from, action, to);
        }
        if (transition != NONE) {
            passBack(transition, discount);
            words.setLow(records.at(transition) + DESTINATION, steps(transition) + 1);
        }
    }

    private int add(long key, int from, int action, int to) {
        int transition = records.add(key);
        if (transition != NONE) {
            int at = records.at(transition);
            int leaf = states.leaf(from, TABLE);
            words.setHalves(at + SOURCE, from, action);
            words.setHalves(at + DESTINATION, to, 0);
            words.setHalves(
                    at + LINKS, states.firstArrival(to), leaf == NONE ? NONE : cells.firstTransition(leaf, action));
            states.setFirstArrival(to, transition);
            if (leaf != NONE) {
                cells.setFirstTransition(leaf, action, transition);
            }
        }
        return transition;
    }

    /** Passes the change in the values of a transition's destination to the cells that it leaves. */
    void passBack(int transition, double discount) {
        int at = records.at(transition);
        int from = words.high(at + SOURCE);
        int action = words.low(at + SOURCE);
        double value = states.value(destination(transition));
        double optimisticValue = states.optimisticValue(destination(transition));
        double weight = discount * steps(transition);
        double change = weight * (value - words.real(at + VALUE));
        int leaf = states.leaf(from, TABLE);
        if (leaf != NONE) {
            cells.shift(leaf, action, change);
            cells.shiftOptimistic(leaf, action, weight * (optimisticValue - words.real(at + OPTIMISTIC_VALUE)));
        }
        for (int tree = 1; tree <= forest.sharedTrees(); tree++) {
            cells.shift(states.leaf(from, tree), action, change);
        }
        words.setReal(at + VALUE, value);
        words.setReal(at + OPTIMISTIC_VALUE, optimisticValue);
    }

    int nextArrival(int transition) {
        return words.high(records.at(transition) + LINKS);
    }

    /** The transition of one of a table cell's steps, drawn at random; NONE if that step is known to lead nowhere. */
    int draw(int leaf, int action, SplitMix random) {
        int rank = random.nextInt(cells.count(leaf, action));
        int transition = cells.firstTransition(leaf, action);
        for (int tried = 0; transition != NONE && tried < MOST_DRAWN_FROM; tried++) {
            rank -= steps(transition);
            if (rank < 0) {
                return transition;
            }
            transition = words.low(records.at(transition) + LINKS);
        }
        return NONE;
    }

    int destination(int transition) {
        return words.high(records.at(transition) + DESTINATION);
    }

    /** The destination's value as the cells now have it. */
    double passedValue(int transition) {
        return words.real(records.at(transition) + VALUE);
    }

    private int steps(int transition) {
        return words.low(records.at(transition) + DESTINATION);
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
