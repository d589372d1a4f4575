package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/**
 * For each leaf and action, the sum of its steps' <em>targets</em>, as in fitted Q-iteration: the reward, plus the
 * discounted value of what followed.
 */
final class Cells implements Persistent {
    /** The count of steps, and the first of the cell's transitions plus one. */
    private static final int HEADER = 0;

    private static final int VALUE_SUM = 1;
    private static final int OPTIMISTIC_SUM = 2;
    static final int WIDTH = 3;

    private final WordArray words;

    Cells(JournaledPages pages) {
        this.words = new WordArray(pages);
    }

    /** The first of some new cells in a row, or NONE. */
    int add(int count) {
        int at = words.append(count * WIDTH);
        return at == NONE ? NONE : at / WIDTH;
    }

    /** 0 for NONE, as are the sums. */
    int count(int cell) {
        return cell == NONE ? 0 : words.high(cell * WIDTH + HEADER);
    }

    double valueSum(int cell) {
        return cell == NONE ? 0 : words.real(cell * WIDTH + VALUE_SUM);
    }

    double optimisticSum(int cell) {
        return cell == NONE ? 0 : words.real(cell * WIDTH + OPTIMISTIC_SUM);
    }

    void countStep(int cell, double value, double optimisticValue) {
        if (cell != NONE) {
            words.setHigh(cell * WIDTH + HEADER, count(cell) + 1);
            shift(cell, value, optimisticValue);
        }
    }

    void shift(int cell, double value, double optimisticValue) {
        if (cell != NONE) {
            words.addReal(cell * WIDTH + VALUE_SUM, value);
            words.addReal(cell * WIDTH + OPTIMISTIC_SUM, optimisticValue);
        }
    }

    int firstTransition(int cell) {
        return cell == NONE ? NONE : words.low(cell * WIDTH + HEADER) - 1;
    }

    void setFirstTransition(int cell, int transition) {
        if (cell != NONE) {
            words.setLow(cell * WIDTH + HEADER, transition + 1);
        }
    }

    int words() {
        return words.size();
    }

    void clear() {
        words.clear();
    }

    @Override
    public void persist(Archive archive) {
        words.persist(archive);
    }
}
