package org.mcaixi.ctw;

import org.mcaixi.memory.Heap;
import org.mcaixi.memory.PageSupply;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;

/** How a {@link PooledModel} divides its budget, and how long a journal it expects. */
record PoolSizes(Shape shape, PoolOptions options) {
    private static final int JUMP_BITS = 12;

    /** The jump table takes at most this fraction of a budget. */
    private static final int BUDGET_PER_JUMP_BYTE = 16;

    /** A node cache is search memory, beside the budget. It takes at most these fractions of it, and of the heap. */
    private static final int BUDGET_PER_CACHE_BYTE = 4;

    private static final int HEAP_PER_CACHE_BYTE = 64;

    /** Beyond this the journal grows on demand; it is only approached by paths that branch at nearly every depth. */
    private static final int MAX_PREALLOCATED_ENTRIES = 1 << 18;

    /** Entries for a split, over those for the chains on the path. */
    private static final int ENTRIES_PER_SPLIT = 8;

    int jumpBits() {
        long budget = options.budget();
        int bits = Math.min(JUMP_BITS, shape.span());
        while (budget != 0 && bits > 0 && JumpTable.bytesFor(shape.trees(), bits) > budget / BUDGET_PER_JUMP_BYTE) {
            bits--;
        }
        return bits;
    }

    /** Set aside under either simulator, so that a model is full at the same cycle under both. */
    long jumpBytes() {
        return JumpTable.bytesFor(shape.trees(), jumpBits());
    }

    /** @throws IllegalArgumentException if the budget is too small for one cycle */
    long pageBudget() {
        if (options.budget() == 0) {
            return PageSupply.UNLIMITED;
        }
        int cyclesAhead = 1 + options.horizon();
        long pages = NodePool.pagesFor(
                        shape.trees(), (long) cyclesAhead * shape.coding().perceptBits())
                + History.pagesFor(shape, cyclesAhead);
        long needed = pages * PageSupply.PAGE_BYTES * BUDGET_PER_JUMP_BYTE / (BUDGET_PER_JUMP_BYTE - 1) + 1;
        if (options.budget() < needed) {
            throw new IllegalArgumentException("memory must be at least " + (needed / 1024 + 1)
                    + " KiB for this spec and horizon, but was " + options.budget() + " bytes");
        }
        return options.budget() - jumpBytes();
    }

    int mostCachedRecords() {
        long bytes = Heap.capacity() / HEAP_PER_CACHE_BYTE;
        if (options.budget() != 0) {
            bytes = Math.min(bytes, options.budget() / BUDGET_PER_CACHE_BYTE);
        }
        long records = Long.highestOneBit(bytes / NodeCache.BYTES_PER_RECORD);
        return (int) Math.max(NodeCache.FEWEST_RECORDS, Math.min(NodeCache.MOST_RECORDS, records));
    }

    int journalEntries() {
        long bits = (long) shape.coding().perceptBits() * (options.posterior() ? 1 : options.horizon());
        return (int) Math.min(MAX_PREALLOCATED_ENTRIES, bits * (shape.span() + ENTRIES_PER_SPLIT));
    }
}
