package org.mcaixi.ctw;

import org.mcaixi.memory.PageSupply;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;

/** How a {@link PooledModel} divides its budget, and how long a journal it expects. */
record PoolSizes(Shape shape, PoolOptions options) {
    private static final int JUMP_BITS = 12;

    /** The jump table takes at most this fraction of a budget. */
    private static final int BUDGET_PER_JUMP_BYTE = 16;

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

    int journalEntries() {
        long bits = (long) shape.coding().perceptBits() * (options.posterior() ? 1 : options.horizon());
        return (int) Math.min(MAX_PREALLOCATED_ENTRIES, bits * (shape.span() + ENTRIES_PER_SPLIT));
    }
}
