package org.mcaixi.symbol;

/** A queue of the rows that a forest remembers, numbered from its oldest. Each is followed by a spare word. */
final class Rows {
    final int rowWords;

    private final BlockArray words;
    private final int stride;

    /** Where the oldest row starts, within the first block. */
    private int start;

    private int size;

    Rows(BlockPool blocks, int rowWords) {
        this.rowWords = rowWords;
        this.words = new BlockArray(blocks);
        this.stride = rowWords + 1;
    }

    int size() {
        return size;
    }

    int start() {
        return start;
    }

    /** Lays an empty queue out as another was, so that the two run out of room together. */
    void startAt(int word) {
        start = word;
    }

    long bytes() {
        return (long) size * stride * Long.BYTES;
    }

    /** The blocks that it would hold with some more rows. */
    long blocksWith(int more) {
        return BlockPool.holding(start + ((long) size + more) * stride);
    }

    /** Adds a row for which room has been ensured, and returns its number. */
    int add(long[] row) {
        words.resize(start + (size + 1) * stride);
        for (int word = 0; word < rowWords; word++) {
            set(size, word, row[word]);
        }
        return size++;
    }

    void keepOldest(int count) {
        size = count;
        words.resize(start + size * stride);
    }

    void forgetOldest(int count) {
        int newStart = start + count * stride;
        words.dropBlocks(newStart >>> BlockPool.SHIFT);
        start = newStart & (BlockPool.WORDS - 1);
        size -= count;
    }

    long get(int row, int word) {
        return words.get(start + row * stride + word);
    }

    void set(int row, int word, long value) {
        words.set(start + row * stride + word, value);
    }
}
