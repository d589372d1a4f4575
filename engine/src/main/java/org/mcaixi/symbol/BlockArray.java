package org.mcaixi.symbol;

import java.util.Arrays;
import org.mcaixi.memory.PagedWords;

/**
 * An array of longs in borrowed {@link BlockPool}, which can be cut at either end. An index does not depend on which
 * blocks it was lent, so a tree that is built again has the same addresses.
 */
final class BlockArray {
    private final BlockPool blocks;
    private final PagedWords words;
    private int[] table;
    private int held;

    BlockArray(BlockPool blocks) {
        this.blocks = blocks;
        this.words = blocks.words;
        this.table = new int[blocks.expected];
    }

    long get(int index) {
        return words.get(address(index));
    }

    void set(int index, long word) {
        words.set(address(index), word);
    }

    private int address(int index) {
        return table[index >>> BlockPool.SHIFT] | (index & (BlockPool.WORDS - 1));
    }

    /** Borrows or gives back blocks until it has just those that hold this many words. Room has been ensured. */
    void resize(int length) {
        int needed = (int) BlockPool.holding(length);
        if (needed < held) {
            blocks.takeBack(table, needed, held - needed);
            held = needed;
        }
        if (needed > table.length) {
            table = Arrays.copyOf(table, 2 * needed);
        }
        while (held < needed) {
            table[held++] = blocks.lend();
        }
    }

    /** Gives back the first blocks, which lowers every index by the words in them. */
    void dropBlocks(int count) {
        blocks.takeBack(table, 0, count);
        held -= count;
        System.arraycopy(table, count, table, 0, held);
    }

    void swapWith(BlockArray other) {
        int[] ownTable = table;
        int ownHeld = held;
        table = other.table;
        held = other.held;
        other.table = ownTable;
        other.held = ownHeld;
    }
}
