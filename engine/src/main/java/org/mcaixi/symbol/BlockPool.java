package org.mcaixi.symbol;

import java.util.Arrays;
import org.mcaixi.memory.PageSupply;
import org.mcaixi.memory.PagedWords;

/**
 * A forest's memory, cut into blocks that its {@link BlockArray}s borrow and give back. So what it forgets makes room
 * for what it learns, and leaves no garbage. A block is named by the address of its first word.
 */
final class BlockPool {
    static final int SHIFT = 10;
    static final int WORDS = 1 << SHIFT;

    private static final int MOST = Integer.MAX_VALUE >>> SHIFT;

    final PagedWords words;

    /** How long a table of blocks starts. */
    final int expected;

    private final PageSupply supply;
    private int[] returned;
    private int returnedCount;
    private int highWater;

    /** @param budget bytes, or 0 for what the heap allows */
    BlockPool(long budget, boolean reserve) {
        this.supply = new PageSupply(budget == 0 ? PageSupply.UNLIMITED : budget, reserve);
        this.words = new PagedWords(supply);
        this.expected = firstLength((int) Math.min(MOST, holding(budget / Long.BYTES)));
        this.returned = new int[expected];
    }

    static long holding(long words) {
        return (words + WORDS - 1) >>> SHIFT;
    }

    /** See {@link PageSupply#firstLength}. */
    int firstLength(int ample) {
        return supply.firstLength(ample);
    }

    /** Whether this many can be out on loan at once. */
    boolean ensure(long blocks) {
        return blocks <= MOST && words.ensure(blocks << SHIFT);
    }

    /** A block, not zeroed, for which room has been ensured. */
    int lend() {
        return returnedCount > 0 ? returned[--returnedCount] : highWater++ << SHIFT;
    }

    void takeBack(int[] table, int from, int count) {
        if (returnedCount + count > returned.length) {
            returned = Arrays.copyOf(returned, 2 * highWater);
        }
        System.arraycopy(table, from, returned, returnedCount, count);
        returnedCount += count;
    }
}
