package org.mcaixi.ctw;

import java.util.Arrays;

/**
 * For each tree and each value of the latest few context bits, where the journal simulator's walk may start: below the
 * nodes whose odds are {@link Odds#NEGLIGIBLE}, at which no coin would stop it. Starting there changes no draw.
 *
 * <p>Learning only notes which part of the table it has outdated; {@link #refresh} mends it before a search.
 */
final class JumpTable {
    private static final int FRESH = Integer.MAX_VALUE;

    private final NodePool pool;
    private final int bits;
    private final int[] entries;

    /** Per tree, the entries out of date are those that share the low {@code staleDepth} bits of the prefix. */
    private final int[] staleDepth;

    private final int[] stalePrefix;

    JumpTable(NodePool pool, int trees, int bits) {
        assert bits < Chain.LABEL_BITS;
        this.pool = pool;
        this.bits = bits;
        this.entries = new int[trees << bits];
        this.staleDepth = new int[trees];
        this.stalePrefix = new int[trees];
    }

    static long bytesFor(int trees, int bits) {
        return ((long) Integer.BYTES * trees) << bits;
    }

    /** A node on the context's path, or the root, whatever it is. */
    int start(int tree, long window) {
        return entries[tree << bits | ((int) window & ((1 << bits) - 1))];
    }

    /** Notes a change to the chain that starts at {@code depth} on the path of the context {@code window}. */
    void outdate(int tree, int depth, long window) {
        if (depth <= bits) {
            int common = staleDepth[tree] == FRESH
                    ? depth
                    : Math.min(staleDepth[tree], Integer.numberOfTrailingZeros(stalePrefix[tree] ^ (int) window));
            staleDepth[tree] = Math.min(depth, common);
            stalePrefix[tree] = (int) window;
        }
    }

    void outdateAll() {
        Arrays.fill(staleDepth, 0);
    }

    void refresh() {
        for (int tree = 0; tree < staleDepth.length; tree++) {
            if (staleDepth[tree] != FRESH) {
                fill(tree, pool.root(tree), 0, 0);
                staleDepth[tree] = FRESH;
            }
        }
    }

    /** Mends the stale entries among those with this prefix, all of whose contexts have come as far as {@code node}. */
    private void fill(int tree, int node, int depth, int prefix) {
        if (!isPassable(node)) {
            paint(tree, node, depth, prefix);
            return;
        }
        long chain = pool.chain(node);
        for (int bit = 0; bit <= 1; bit++) {
            if (depth < staleDepth[tree] && bit != (stalePrefix[tree] >>> depth & 1)) {
                continue;
            }
            int next = depth == Chain.end(chain)
                    ? pool.child(node, bit)
                    : bit == Chain.labelBit(chain, depth) ? node : NodePool.EMPTY;
            if (NodePool.isNode(next)) {
                fill(tree, next, depth + 1, prefix | bit << depth);
            } else {
                paint(tree, node, depth + 1, prefix | bit << depth);
            }
        }
    }

    private boolean isPassable(int node) {
        return NodePool.isNode(node) && pool.odds(node) < Odds.NEGLIGIBLE && Chain.end(pool.chain(node)) < bits;
    }

    private void paint(int tree, int node, int depth, int prefix) {
        int stride = 1 << Math.max(depth, staleDepth[tree]);
        int first = depth < staleDepth[tree] ? stalePrefix[tree] & (stride - 1) : prefix;
        for (int index = first; index < 1 << bits; index += stride) {
            entries[tree << bits | index] = node;
        }
    }
}
