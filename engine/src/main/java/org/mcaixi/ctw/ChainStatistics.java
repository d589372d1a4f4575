package org.mcaixi.ctw;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.io.ContainerException;

/**
 * Saves what a model has learnt while it was full and kept no history: the counts and odds of each chain seen more than
 * once, tree by tree, a parent before its child 0 before its child 1. That order is the textbook tree's own, so it does
 * not depend on the pool.
 *
 * <pre>
 *   i64 cycles, f64 log probability of the bits that matched no node
 *   each chain  u32 zeros, u32 ones; and unless it ends at the tree's depth, the odds of stopping in it, as an f64
 *               in [1, 2) and an i64 power of two
 * </pre>
 */
final class ChainStatistics {
    /** No bit changes the odds by more than 2<sup>34</sup>. */
    private static final long MAX_EXPONENT = 64 * Counts.LIMIT;

    private ChainStatistics() {}

    private interface Visitor {
        void visit(int node) throws IOException;
    }

    static void write(PooledModel model, DataOutput out) throws IOException {
        NodePool pool = model.pool;
        out.writeLong(model.cycles());
        out.writeDouble(model.logUnmatched());
        forEachNode(model, node -> {
            out.writeInt((int) Counts.count(pool.counts(node), 0));
            out.writeInt((int) Counts.count(pool.counts(node), 1));
            double residue = pool.odds(node);
            if (residue != Odds.CERTAIN) {
                out.writeDouble(Math.scalb(residue, -Math.getExponent(residue)));
                out.writeLong(Math.getExponent(residue) + (long) pool.scale(node) * Odds.BAND_ORDERS);
            }
        });
    }

    /** Reads into a model that has relearnt the saved history, and so has the saved structure. */
    static void read(PooledModel model, DataInput in) throws IOException {
        NodePool pool = model.pool;
        long cycles = in.readLong();
        double logUnmatched = in.readDouble();
        if (cycles < model.cycles() || !(logUnmatched <= 0)) {
            throw ContainerException.corrupt("its full model has impossible totals");
        }
        model.resumeBeyondHistory(cycles, logUnmatched);
        forEachNode(model, node -> {
            long counts = Counts.of(Integer.toUnsignedLong(in.readInt()), Integer.toUnsignedLong(in.readInt()));
            pool.setStatistics(node, counts, pool.odds(node));
            if (pool.odds(node) != Odds.CERTAIN) {
                double mantissa = in.readDouble();
                long exponent = in.readLong();
                if (!(mantissa >= 1 && mantissa < 2) || exponent < -MAX_EXPONENT || exponent > MAX_EXPONENT) {
                    throw ContainerException.corrupt("a chain has impossible odds");
                }
                pool.setOdds(node, mantissa, exponent);
            }
        });
    }

    private static void forEachNode(PooledModel model, Visitor visitor) throws IOException {
        int[] pending = new int[model.shape.span() + 2];
        for (int tree = 0; tree < model.shape.trees(); tree++) {
            int size = 0;
            pending[size++] = model.pool.root(tree);
            while (size > 0) {
                int reference = pending[--size];
                if (NodePool.isNode(reference)) {
                    visitor.visit(reference);
                    pending[size++] = model.pool.child(reference, 1);
                    pending[size++] = model.pool.child(reference, 0);
                }
            }
        }
    }
}
