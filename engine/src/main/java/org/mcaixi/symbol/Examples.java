package org.mcaixi.symbol;

import org.mcaixi.memory.PageSupply;
import org.mcaixi.memory.PagedWords;

/**
 * The rows that a forest has learnt from, numbered from 0, each with a spare word in which a {@link Grower} links them.
 */
final class Examples {
    /** Ends a list. */
    static final int END = -1;

    private final PagedWords words;
    private final int rowWords;
    private final int stride;
    private int size;

    Examples(PageSupply supply, int rowWords) {
        this.words = new PagedWords(supply);
        this.rowWords = rowWords;
        this.stride = rowWords + 1;
    }

    int size() {
        return size;
    }

    long bytes() {
        return (long) size * stride * Long.BYTES;
    }

    boolean ensureRoom(int rows) {
        long needed = ((long) size + rows) * stride;
        return needed <= Integer.MAX_VALUE && words.ensure(needed);
    }

    /** Returns the row's number. */
    int add(long[] row) {
        for (int word = 0; word < rowWords; word++) {
            words.set(size * stride + word, row[word]);
        }
        return size++;
    }

    void truncate(int newSize) {
        size = newSize;
    }

    long word(int example, int word) {
        return words.get(example * stride + word);
    }

    void copyTo(int example, long[] row) {
        for (int word = 0; word < rowWords; word++) {
            row[word] = word(example, word);
        }
    }

    int answer(int example, int question) {
        return (int) (word(example, question >>> 6) >>> question) & 1;
    }

    long symbol(int example, Factor factor) {
        return factor.symbolIn(word(example, factor.word));
    }

    int next(int example) {
        return (int) word(example, rowWords);
    }

    /** In a list that is grouped by symbol, the first later example with another one; or {@link #END}. */
    int nextGroup(int example, Factor factor) {
        long symbol = symbol(example, factor);
        int later = next(example);
        while (later != END && symbol(later, factor) == symbol) {
            later = next(later);
        }
        return later;
    }

    void link(int example, int next) {
        words.set(example * stride + rowWords, next);
    }
}
