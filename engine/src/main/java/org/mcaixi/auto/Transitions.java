package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.RecordTable;
import org.mcaixi.store.WordArray;

/**
 * The counted transitions from cells to states. A transition remembers the values that it last passed to its cells, so
 * bringing them up to date takes constant time, however many transitions a cell has: van Seijen and Sutton's small
 * backup.
 */
final class Transitions implements Persistent {
    /** The particular cell and the general one. */
    private static final int CELLS = 0;

    /** The state that it leads to, and its count. */
    private static final int DESTINATION = 1;

    /** The particular cell's next transition, and the reward's symbol. */
    private static final int SIBLING = 2;

    private static final int VALUE = 3;
    private static final int OPTIMISTIC_VALUE = 4;
    private static final int FIELDS = 5;

    private final RecordTable records;
    private final WordArray words;
    private final Cells cells;
    private final States states;
    private final double discount;

    Transitions(JournaledPages pages, Cells cells, States states, double discount) {
        this.records = new RecordTable(pages, FIELDS);
        this.words = records.words();
        this.cells = cells;
        this.states = states;
        this.discount = discount;
    }

    int count() {
        return records.count();
    }

    /** Counts a transition, for which the caller adds the state's present values to the cells. */
    void count(int particular, int general, int symbol, int state, boolean mayGrow) {
        long key = SplitMix.at(SplitMix.at((long) particular << Integer.SIZE | general, symbol), state);
        int transition = records.find(key);
        if (transition == NONE && mayGrow) {
            transition = records.add(key);
            if (transition != NONE) {
                words.setHalves(records.at(transition) + CELLS, particular, general);
                words.setHalves(records.at(transition) + DESTINATION, state, 0);
                words.setHalves(records.at(transition) + SIBLING, cells.firstTransition(particular), symbol);
                cells.setFirstTransition(particular, transition);
            }
        }
        if (transition != NONE) {
            refresh(transition);
            words.setLow(records.at(transition) + DESTINATION, steps(transition) + 1);
        }
    }

    /** Passes on the change in the values of a transition's state. */
    void refresh(int transition) {
        int at = records.at(transition);
        double value = states.value(state(transition));
        double optimisticValue = states.optimisticValue(state(transition));
        double valueShift = discount * steps(transition) * (value - words.real(at + VALUE));
        double optimisticShift = discount * steps(transition) * (optimisticValue - words.real(at + OPTIMISTIC_VALUE));
        cells.shift(words.high(at + CELLS), valueShift, optimisticShift);
        cells.shift(words.low(at + CELLS), valueShift, 0);
        words.setReal(at + VALUE, value);
        words.setReal(at + OPTIMISTIC_VALUE, optimisticValue);
    }

    /** The transition of a particular cell's step at this point of its count; NONE if that step led to no state. */
    int select(int particular, double step) {
        int transition = cells.firstTransition(particular);
        for (int passed = 0; transition != NONE; transition = words.high(records.at(transition) + SIBLING)) {
            passed += steps(transition);
            if (passed > step) {
                break;
            }
        }
        return transition;
    }

    int state(int transition) {
        return words.high(records.at(transition) + DESTINATION);
    }

    int symbol(int transition) {
        return words.low(records.at(transition) + SIBLING);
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
