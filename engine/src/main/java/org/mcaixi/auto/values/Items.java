package org.mcaixi.auto.values;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.WordArray;

/**
 * The {@link Rows} in an order that keeps each node's together. An <em>item</em> is one word: a target in fixed point,
 * and below it the row's number and its action.
 */
final class Items implements Persistent {
    private static final int ACTION_BITS = 10;

    private final WordArray words;

    Items(JournaledPages pages) {
        this.words = new WordArray(pages);
    }

    /** Makes room for one more; false if the heap has none. */
    boolean grow() {
        return words.append(1) != NONE;
    }

    long get(int index) {
        return words.get(index);
    }

    void set(int index, int target, int row, int action) {
        words.setHalves(index, target, row << ACTION_BITS | action);
    }

    void swap(int first, int second) {
        long item = words.get(first);
        words.set(first, words.get(second));
        words.set(second, item);
    }

    static int target(long item) {
        return (int) (item >> Integer.SIZE);
    }

    static int row(long item) {
        return (int) item >>> ACTION_BITS;
    }

    static int action(long item) {
        return (int) item & ((1 << ACTION_BITS) - 1);
    }

    int count() {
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
