package org.mcaixi.symbol;

import java.util.Arrays;

/** Words handed out in runs, with a journal that can undo both the writes and the handing out. */
final class JournaledStore {
    private final BlockArray words;
    private int size;

    /** Pairs of an index and the word that was there. */
    private long[] journal;

    private int journalled;
    private int openMarks;

    /** @param journalWords how long the journal starts: an even number, and 0 only if no mark will be opened */
    JournaledStore(BlockPool blocks, int journalWords) {
        this.words = new BlockArray(blocks);
        this.journal = new long[journalWords];
    }

    int size() {
        return size;
    }

    /** The first of some zeroed words, for which room has been ensured. */
    int allocate(int count) {
        words.resize(size + count);
        for (int index = size; index < size + count; index++) {
            words.set(index, 0);
        }
        size += count;
        return size - count;
    }

    /** Gives back every word. No mark may be open. */
    void clear() {
        size = 0;
        words.resize(0);
    }

    /** Trades words with another. No mark may be open in either. */
    void swapWith(JournaledStore other) {
        int ownSize = size;
        size = other.size;
        other.size = ownSize;
        words.swapWith(other.words);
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
        words.resize(size);
        commit();
    }

    void commit() {
        if (--openMarks == 0) {
            journalled = 0;
        }
    }
}
