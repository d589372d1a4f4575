package org.mcaixi.ctw;

import org.mcaixi.model.Shape;

/**
 * Walks down the trees for all the bits of a real percept at once, a level at a time. One after another, each walk
 * waits for memory at every node; interleaved, they wait together. It changes nothing in the model.
 *
 * <p>As in a Patricia trie, a walk follows only the branching bits, and only the latest 64. So it may go further than
 * its context does, and {@link TreePath#retrace} finds how far it was right.
 */
final class InterleavedWalks {
    /** Fewer walks than this are quicker one after another, while their nodes are in the cache. */
    static final int WORTHWHILE_WALKS = 4;

    /** Longer paths are finished one at a time. */
    static final int LEVELS = 32;

    private final Shape shape;
    private final NodePool pool;
    private final int walks;

    /** For each bit of the percept, its context. */
    private final long[] windows;

    /** Level by level, the reference that each walk has reached; empty after one that is not a node. */
    private final int[] references;

    InterleavedWalks(Shape shape, NodePool pool) {
        this.shape = shape;
        this.pool = pool;
        this.walks = shape.coding().perceptBits();
        this.windows = new long[walks];
        this.references = new int[(LEVELS + 1) * walks];
    }

    /** @param context the latest bits, up to and including the action */
    void run(long context, long observation, long rewardCode) {
        long window = context;
        for (int walk = 0; walk < walks; walk++) {
            windows[walk] = window;
            references[walk] = pool.root(shape.treeOf(walk));
            window = window << 1 | shape.coding().perceptBit(observation, rewardCode, walk);
        }
        stepDown();
    }

    /** A finished walk rests on the unused node, whose children are empty, so no branch waits for a load. */
    private void stepDown() {
        int unfinished = -1; // Negative if any child is a node.
        for (int first = 0; unfinished < 0 && first < LEVELS * walks; first += walks) {
            unfinished = 0;
            for (int walk = 0; walk < walks; walk++) {
                int node = nodeOrEmpty(references[first + walk]);
                int child = pool.follow(node, windows[walk]);
                references[first + walks + walk] = child;
                unfinished |= -child;
            }
        }
    }

    private static int nodeOrEmpty(int reference) {
        return reference & (~reference >> 31);
    }

    /** The root at level 0. Ask for no level past {@link #LEVELS}, or past the first reference that is not a node. */
    int reference(int walk, int level) {
        return references[level * walks + walk];
    }
}
