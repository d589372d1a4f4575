package org.mcaixi.ctw;

import java.util.Arrays;

/** The old values of the words that the pool has overwritten: each entry is a place and two words. */
final class UndoJournal {
    private static final int ENTRY_WORDS = 3;

    private long[] entries;
    private int words;
    private boolean recording;

    /** Holds {@code capacity} entries without allocating, and grows past that. */
    UndoJournal(int capacity) {
        this.entries = new long[capacity * ENTRY_WORDS];
    }

    boolean isRecording() {
        return recording;
    }

    void start() {
        recording = true;
    }

    /** Stops recording and forgets all entries. */
    void stop() {
        recording = false;
        words = 0;
    }

    void add(long place, long first, long second) {
        if (words == entries.length) {
            entries = Arrays.copyOf(entries, Math.multiplyExact(words, 2));
        }
        entries[words] = place;
        entries[words + 1] = first;
        entries[words + 2] = second;
        words += ENTRY_WORDS;
    }

    int size() {
        return words / ENTRY_WORDS;
    }

    long place(int entry) {
        return entries[entry * ENTRY_WORDS];
    }

    long first(int entry) {
        return entries[entry * ENTRY_WORDS + 1];
    }

    long second(int entry) {
        return entries[entry * ENTRY_WORDS + 2];
    }

    void truncate(int size) {
        words = size * ENTRY_WORDS;
    }
}
