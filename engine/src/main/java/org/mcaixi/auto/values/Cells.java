package org.mcaixi.auto.values;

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

    private static final int SUM = 1;
    private static final int OPTIMISTIC_SUM = 2;

    /** The squared deviations of the targets, each as it was when it was counted. */
    private static final int SCATTER = 3;

    /** A {@link Cusum} of the targets. */
    private static final int DRIFT = 4;

    static final int WIDTH = 5;

    private final WordArray words;
    private final int actions;

    Cells(JournaledPages pages, int actions) {
        this(new WordArray(pages), actions);
    }

    private Cells(WordArray words, int actions) {
        this.words = words;
        this.actions = actions;
    }

    Cells frozen() {
        return new Cells(words.frozen(), actions);
    }

    /** The number of a new leaf, or NONE. */
    int addLeaf() {
        int at = words.append(actions * WIDTH);
        return at == NONE ? NONE : at / (actions * WIDTH);
    }

    private int at(int leaf, int action) {
        return (leaf * actions + action) * WIDTH;
    }

    int count(int leaf, int action) {
        return words.high(at(leaf, action) + HEADER);
    }

    double sum(int leaf, int action) {
        return words.real(at(leaf, action) + SUM);
    }

    double optimisticSum(int leaf, int action) {
        return words.real(at(leaf, action) + OPTIMISTIC_SUM);
    }

    double scatter(int leaf, int action) {
        return words.real(at(leaf, action) + SCATTER);
    }

    void countStep(int leaf, int action, double target) {
        int at = at(leaf, action);
        int count = words.high(at + HEADER);
        if (count > 0) {
            double deviation = target - words.real(at + SUM) / count;
            words.addReal(at + SCATTER, deviation * deviation * count / (count + 1));
        }
        words.setHigh(at + HEADER, count + 1);
        words.addReal(at + SUM, target);
    }

    long drift(int leaf, int action) {
        return words.get(at(leaf, action) + DRIFT);
    }

    void setDrift(int leaf, int action, long cusum) {
        words.set(at(leaf, action) + DRIFT, cusum);
    }

    void set(int leaf, int action, int count, double sum) {
        words.setHigh(at(leaf, action) + HEADER, count);
        words.setReal(at(leaf, action) + SUM, sum);
    }

    void shift(int leaf, int action, double change) {
        words.addReal(at(leaf, action) + SUM, change);
    }

    void shiftOptimistic(int leaf, int action, double change) {
        words.addReal(at(leaf, action) + OPTIMISTIC_SUM, change);
    }

    int firstTransition(int leaf, int action) {
        return words.low(at(leaf, action) + HEADER) - 1;
    }

    void setFirstTransition(int leaf, int action, int transition) {
        words.setLow(at(leaf, action) + HEADER, transition + 1);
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
