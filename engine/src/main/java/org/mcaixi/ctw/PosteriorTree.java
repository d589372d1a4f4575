package org.mcaixi.ctw;

import org.mcaixi.model.Context;
import org.mcaixi.model.Shape;
import org.mcaixi.random.SplitMix;

/**
 * A suffix tree drawn from the posterior, lazily, and never stored. It is only a random <em>key</em>: whether it goes
 * on below a chain is decided by a coin that is a hash of the key and the chain's name, so the coin falls the same way
 * each time a walk comes by.
 */
final class PosteriorTree {
    private final Shape shape;
    private final NodePool pool;
    private final History history;
    private final Context context;
    private long key;

    /** The leaf last found: its name, and its counts of real bits. */
    private long leaf;

    private long counts;

    PosteriorTree(PooledModel model, Context context) {
        this.shape = model.shape;
        this.pool = model.pool;
        this.history = model.history;
        this.context = context;
    }

    /** A random-looking odd word for each node and singleton. */
    static long nameOf(int reference) {
        return SplitMix.at(0, reference) | 1;
    }

    /** 32 random bits, by multiply-shift hashing. The names are mixed already, so one multiplication is enough. */
    static long coin(long name, long key) {
        return (name * key) >>> Integer.SIZE;
    }

    void redraw(SplitMix random) {
        key = random.nextLong();
    }

    long key() {
        return key;
    }

    long leaf() {
        return leaf;
    }

    long counts() {
        return counts;
    }

    /** Walks to the leaf of the present context. */
    void findLeaf(int tree) {
        walk(tree, pool.root(tree), 0);
    }

    /** The same from a node at which the walk is known to go on. */
    void findLeafBelow(int tree, int node) {
        int depth = Chain.end(pool.chain(node));
        walk(tree, pool.child(node, context.bit(depth)), depth + 1);
    }

    private void walk(int tree, int from, int firstDepth) {
        int reference = from;
        int start = firstDepth;
        while (NodePool.isNode(reference)) {
            long chain = pool.chain(reference);
            int shared = history.sharedBits(chain, pool, reference, context);
            if (shared < Chain.length(chain) - 1) {
                leaveChain(tree, reference, shared);
                return;
            }
            if (coin(nameOf(reference), key) >= Odds.splitThreshold(pool.odds(reference))) {
                stopAt(nameOf(reference), pool.counts(reference));
                return;
            }
            reference = pool.child(reference, context.bit(Chain.end(chain)));
            start = Chain.end(chain) + 1;
        }
        if (reference == NodePool.EMPTY) {
            goOffTree(tree, NodePool.anchor(tree), 0);
        } else {
            enterSingleton(tree, reference, start);
        }
    }

    /** The context leaves a chain after {@code shared} bits, so the tree must stop that high in it to use it. */
    private void leaveChain(int tree, int node, int shared) {
        long chain = pool.chain(node);
        if (stopsWith(Odds.weightOfFirst(shared + 1, Chain.length(chain), pool.odds(node)), node)) {
            stopAt(nameOf(node), pool.counts(node));
        } else {
            goOffTree(tree, node, Chain.start(chain) + shared + 1);
        }
    }

    /** A singleton is a terminal chain with one bit counted. */
    private void enterSingleton(int tree, int singleton, int start) {
        int position = NodePool.positionOf(singleton);
        int end = shape.depthOf(tree);
        int shared = history.sharedBits(position, context, start, end);
        if (shared == end - start || stopsWith(Chain.priorStop(shared + 1), singleton)) {
            stopAt(nameOf(singleton), Counts.once(history.bit(position)));
        } else {
            goOffTree(tree, singleton, start + shared + 1);
        }
    }

    /** Reads a reference's one coin against any weight, so stopping high in a chain implies stopping in it. */
    private boolean stopsWith(double weight, int reference) {
        return 1 - ((double) coin(nameOf(reference), key) + 0.5) * 0x1p-32 < weight;
    }

    /**
     * Goes on from where the context left {@code reference}, under the prior: each depth stops with probability 1/2.
     * The hash that is a node's coin is also its name.
     */
    private void goOffTree(int tree, int reference, int firstDepth) {
        int treeDepth = shape.depthOf(tree);
        long name = SplitMix.at(key, ((firstDepth + 1L) << 32) + reference);
        for (int depth = firstDepth; name < 0 && depth < treeDepth; depth++) {
            name = SplitMix.at(name, 1 + context.bit(depth));
        }
        stopAt(name, 0);
    }

    private void stopAt(long name, long realCounts) {
        leaf = name;
        counts = realCounts;
    }
}
