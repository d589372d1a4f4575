package org.mcaixi.ctw;

import org.mcaixi.model.Shape;

/**
 * Brings the paths that a percept is about to update into the cache. Walked one after another, each path waits for
 * memory at every node; walked abreast, they wait together. It changes nothing in the model.
 */
final class Scout {
    /** A smaller pool is mostly in the cache already. */
    static final int WORTHWHILE_NODES = 1 << 19;

    private final Shape shape;
    private final NodePool pool;

    /** For each bit of the percept, its context and how far its walk has come. */
    private final long[] windows;

    private final int[] nodes;

    Scout(Shape shape, NodePool pool) {
        this.shape = shape;
        this.pool = pool;
        this.windows = new long[shape.coding().perceptBits()];
        this.nodes = new int[windows.length];
    }

    /**
     * Follows only the branching bits, and only the latest 64: a wrong turn merely fetches a node in vain.
     *
     * @param context the latest bits, up to and including the action
     */
    void walk(long context, long observation, long rewardCode) {
        long window = context;
        for (int index = 0; index < nodes.length; index++) {
            windows[index] = window;
            nodes[index] = nodeOrEmpty(pool.root(shape.treeOf(index)));
            window = window << 1 | shape.coding().perceptBit(observation, rewardCode, index);
        }
        // A finished walk rests on the unused node, whose children are empty, so no branch waits for a load.
        int unfinished;
        do {
            unfinished = 0;
            for (int index = 0; index < nodes.length; index++) {
                int node = nodes[index];
                int child = pool.child(node, (int) (windows[index] >>> Chain.end(pool.chain(node))) & 1);
                nodes[index] = nodeOrEmpty(child);
                unfinished |= nodes[index];
            }
        } while (unfinished != 0);
    }

    private static int nodeOrEmpty(int reference) {
        return reference & (~reference >> 31);
    }
}
