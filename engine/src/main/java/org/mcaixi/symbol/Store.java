package org.mcaixi.symbol;

import java.util.Arrays;
import org.mcaixi.memory.PageSupply;
import org.mcaixi.memory.PagedWords;

/** Words handed out in runs, with a journal that can undo both the writes and the handing out. Word 0 is never used. */
final class Store {
    private static final int AMPLE_JOURNAL_WORDS = 1 << 16;

    private final PagedWords words;
    private int size = 1;

    /** Pairs of an index and the word that was there. */
    private long[] journal;

    private int journalled;
    private int openMarks;

    Store(PageSupply supply) {
        this.words = new PagedWords(supply);
        this.journal = new long[supply.firstLength(AMPLE_JOURNAL_WORDS)];
    }

    int size() {
        return size;
    }

    /** False if there is no room for this many more words. */
    boolean ensureRoom(long count) {
        return size + count <= Integer.MAX_VALUE && words.ensure(size + count);
    }

    /** The first of some zeroed words, for which room has been ensured. */
    int allocate(int count) {
        for (int index = size; index < size + count; index++) {
            words.set(index, 0);
        }
        size += count;
        return size - count;
    }

    /** Keeps only the first words. No mark may be open. */
    void truncate(int newSize) {
        size = newSize;
    }

    long get(int index) {
        return words.get(index);
    }

    double getReal(int index) {
        return Double.longBitsToDouble(words.get(index));
    }

    void set(int index, long word) {
        if (openMarks > 0) {
            if (journalled == journal.length) {
                journal = Arrays.copyOf(journal, Math.multiplyExact(journalled, 2));
            }
            journal[journalled++] = index;
            journal[journalled++] = words.get(index);
        }
        words.set(index, word);
    }

    void setReal(int index, double value) {
        set(index, Double.doubleToRawLongBits(value));
    }

    boolean isMarked() {
        return openMarks > 0;
    }

    /** Opens a mark, and returns what {@link #revert} takes. */
    long mark() {
        openMarks++;
        return (long) journalled << 32 | size;
    }

    void revert(long mark) {
        for (; journalled > (int) (mark >>> 32); journalled -= 2) {
            words.set((int) journal[journalled - 2], journal[journalled - 1]);
        }
        size = (int) mark;
        commit();
    }

    void commit() {
        if (--openMarks == 0) {
            journalled = 0;
        }
    }
}
