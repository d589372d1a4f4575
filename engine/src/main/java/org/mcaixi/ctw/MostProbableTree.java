package org.mcaixi.ctw;

import java.util.BitSet;

/**
 * Finds the suffix tree of the highest posterior probability, by the maximising form of the CTW recursion. Within a
 * chain, stopping at once beats stopping later, so each chain either stops at its first node or splits at its last.
 */
public final class MostProbableTree {
    private static final double LOG_HALF = Math.log(0.5);

    private final NodePool pool;
    private final History history;
    private final int depth;
    private final BitSet splits = new BitSet();
    private final int root;
    private final double logPosterior;

    /** Receives a leaf: its context, oldest bit first, and its counts. */
    @FunctionalInterface
    public interface LeafConsumer {
        void accept(String context, long zeros, long ones);
    }

    public MostProbableTree(PooledModel model, int tree) {
        this.pool = model.pool;
        this.history = model.history;
        this.depth = model.shape.depthOf(tree);
        this.root = pool.root(tree);
        this.logPosterior = maximize(root, 0);
    }

    public double logPosterior() {
        return logPosterior;
    }

    private double maximize(int reference, int start) {
        if (!NodePool.isNode(reference) || pool.odds(reference) == Odds.CERTAIN) {
            return logPriorStop(start);
        }
        long chain = pool.chain(reference);
        double stop = Odds.logWeight(pool.odds(reference), pool.scale(reference))
                + LOG_HALF
                - Math.log(Chain.priorStop(Chain.length(chain)));
        // Passing each node of the chain but the last leaves an unseen sibling, which stops at once.
        double split =
                Odds.logComplement(pool.odds(reference), pool.scale(reference)) + (Chain.length(chain) - 1) * LOG_HALF;
        for (int bit = 0; bit <= 1 && split > stop; bit++) {
            split += maximize(pool.child(reference, bit), Chain.end(chain) + 1);
        }
        splits.set(reference, split > stop);
        return Math.max(stop, split);
    }

    private double logPriorStop(int start) {
        return start < depth ? LOG_HALF : 0;
    }

    /** Gives the leaves whose contexts have occurred; the rest of the tree is their unseen siblings. */
    public void forEachLeaf(LeafConsumer consumer) {
        if (root != NodePool.EMPTY) {
            visit(root, 0, consumer);
        }
    }

    private void visit(int reference, int start, LeafConsumer consumer) {
        boolean node = NodePool.isNode(reference);
        if (node && splits.get(reference)) {
            visit(pool.child(reference, 0), Chain.end(pool.chain(reference)) + 1, consumer);
            visit(pool.child(reference, 1), Chain.end(pool.chain(reference)) + 1, consumer);
            return;
        }
        int position = node ? pool.origin(reference) : NodePool.positionOf(reference);
        long counts = node ? pool.counts(reference) : Counts.once(history.bit(position));
        StringBuilder context = new StringBuilder(start);
        for (int before = position - start; before < position; before++) {
            context.append(history.bit(before));
        }
        consumer.accept(context.toString(), Counts.count(counts, 0), Counts.count(counts, 1));
    }
}
