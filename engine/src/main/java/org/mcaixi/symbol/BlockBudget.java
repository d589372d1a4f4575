package org.mcaixi.symbol;

/**
 * Says whether there are enough blocks for a forest's rows and its two generations of trees to go on growing. The
 * answers depend on their sizes alone, so under a budget a loaded forest gets the same ones as the forest that was
 * saved.
 */
final class BlockBudget {
    /** What is lost to rounding when both generations grow at once. */
    private static final int ROUNDING = 2;

    /** The blocks that a new forest needs beyond its trees and its rows, to learn one and to forget it. */
    static final int TO_BEGIN = ROUNDING + 2;

    private final BlockPool blocks;
    private final Rows rows;
    private final JournaledStore live;
    private final JournaledStore next;

    /** A real row, and those that a simulator may learn after it; and the most words that they can add to a store. */
    private final int rowsAhead;

    private final long wordsAhead;

    /** The blocks that were last asked for in vain; 0 once they have been had. */
    private long refused;

    BlockBudget(BlockPool blocks, Rows rows, JournaledStore live, JournaledStore next, int rowsAhead, long wordsAhead) {
        this.blocks = blocks;
        this.rows = rows;
        this.live = live;
        this.next = next;
        this.rowsAhead = rowsAhead;
        this.wordsAhead = wordsAhead;
    }

    /** For a row to be added, while the trees are not yet built. */
    boolean allowsRowWithoutTrees() {
        return request(rows.blocksWith(1) + 1);
    }

    /** For a step of a regrowth, while there are no live trees. */
    boolean allowsStepWithoutLiveTrees() {
        return request(needed(0));
    }

    boolean allowsRoots() {
        return request(rows.blocksWith(0) + BlockPool.holding(live.size()) + 1);
    }

    boolean allowsStep() {
        return request(needed(0) + ROUNDING);
    }

    /** For a regrowth to get far beside the live generation. */
    boolean allowsRegrowth() {
        return request(needed(0) + ROUNDING + BlockPool.holding(live.size() / 2));
    }

    /** For a row to be learnt. It leaves the next generation its share, or nothing could ever be forgotten. */
    boolean allowsRow() {
        long expected = Math.max(live.size() * 3L / 4, rows.bytes() / Long.BYTES / 8);
        long share = Math.max(live.size() / 8, expected - next.size());
        return request(needed(1) + ROUNDING + BlockPool.holding(share));
    }

    /** For a second generation like the live one, and for the rows that would come while it grew. */
    boolean allowsKeepingAllRows() {
        return request(
                needed(1 + rows.size() / 3) + ROUNDING + BlockPool.holding(Math.max(0, live.size() - next.size())));
    }

    /** Takes pages while the next generation grows, or the cycle after it takes over would take them all at once. */
    void preallocate() {
        blocks.ensure(needed(1 + rows.size() / 3) + ROUNDING + BlockPool.holding(Math.abs(live.size() - next.size())));
    }

    private long needed(int realRows) {
        return rows.blocksWith(realRows + rowsAhead - 1)
                + BlockPool.holding((long) live.size() + next.size() + wordsAhead);
    }

    private boolean request(long count) {
        if (blocks.ensure(count)) {
            return true;
        }
        refused = count;
        return false;
    }

    /** Asks again for what was refused, and returns whether it has just been granted. */
    boolean retryRefused() {
        boolean granted = refused > 0 && blocks.ensure(refused);
        if (granted) {
            refused = 0;
        }
        return granted;
    }

    long refused() {
        return refused;
    }

    void setRefused(long count) {
        refused = count;
    }
}
