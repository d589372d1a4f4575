package org.mcaixi.ctw;

import org.mcaixi.model.Shape;
import org.mcaixi.random.SplitMix;

/**
 * The path of the present context through one tree, and the three things done along it: drawing a bit, growing the
 * tree, and the Bayesian update. Each costs O(chains on the path) and allocates nothing.
 */
final class TreePath {
    private final Shape shape;
    private final NodePool pool;
    private final History history;
    private final Context context;
    private final JumpTable jumps;

    /** The branching chains that the context matches whole, root first. */
    private final int[] nodes;

    private int length;
    private int tree;

    /** What comes after them: a chain that the context leaves, a terminal chain, a singleton, or an empty root. */
    private int last;

    private int lastStart;
    private int lastEnd;

    /** The depth of the deepest node of {@link #last} on the path; {@link #lastEnd} if the context never leaves it. */
    private int exit;

    TreePath(Shape shape, NodePool pool, History history, Context context, JumpTable jumps) {
        this.shape = shape;
        this.pool = pool;
        this.history = history;
        this.context = context;
        this.jumps = jumps;
        this.nodes = new int[shape.span() + 1];
    }

    /** Finds the path in {@code newTree}. */
    void descend(int newTree) {
        int treeDepth = shape.depthOf(newTree);
        int reference = pool.root(newTree);
        int start = 0;
        int count = 0;
        tree = newTree;
        while (NodePool.isNode(reference)) {
            long chain = pool.chain(reference);
            int end = Chain.end(chain);
            int shared = Chain.sharedLabelBits(chain, context.window(start));
            if (shared < end - start || end == treeDepth) {
                shared = shared < Chain.LABEL_BITS
                        ? Math.min(shared, end - start)
                        : history.sharedBits(pool.origin(reference), context, start, end);
                if (shared < end - start || end == treeDepth) {
                    finish(count, reference, start, end, shared);
                    return;
                }
            }
            nodes[count++] = reference;
            reference = pool.child(reference, context.bit(end));
            start = end + 1;
        }
        int shared = reference == NodePool.EMPTY
                ? 0
                : history.sharedBits(NodePool.positionOf(reference), context, start, treeDepth);
        finish(count, reference, start, treeDepth, shared);
    }

    private void finish(int count, int reference, int start, int end, int shared) {
        length = count;
        last = reference;
        lastStart = start;
        lastEnd = end;
        exit = start + shared;
    }

    /** Draws a bit from the mixture, by stopping at each chain with its weight. */
    int draw(SplitMix random) {
        for (int index = 0; index < length; index++) {
            double odds = pool.odds(nodes[index]);
            if (odds > 0x1p-64 && random.nextDouble() * (1 + odds) < odds) {
                return random.chance(Counts.predict(pool.counts(nodes[index]), 1)) ? 1 : 0;
            }
        }
        return random.chance(predictFromLast(1)) ? 1 : 0;
    }

    /** Learns a bit, which must be the next one appended to the history, and returns the probability that it had. */
    double learn(int bit) {
        if (last == NodePool.EMPTY) {
            replaceLast(NodePool.singleton(history.length()));
            return 0.5;
        }
        if (exit < lastEnd) {
            int upper = splitLast();
            replaceLast(upper);
            nodes[length++] = upper;
            return update(bit, 0.5);
        }
        if (!NodePool.isNode(last)) {
            long chain = Chain.of(lastStart, lastEnd, context.window(lastStart));
            replaceLast(pool.addTerminal(chain, lastCounts(), history.length()));
        }
        return learnInPlace(bit);
    }

    /** Learns a bit without making a node: only the chains that the context matches whole are updated. */
    double learnInPlace(int bit) {
        double probability = predictFromLast(bit);
        if (endsInTerminal()) {
            pool.setStatistics(last, pool.counts(last) + Counts.once(bit), Odds.CERTAIN);
        }
        return update(bit, probability);
    }

    /** Whether {@link #learnInPlace} reaches any node, so that the root's Pw takes the bit in. */
    boolean matchesRoot() {
        return length > 0 || endsInTerminal();
    }

    private boolean endsInTerminal() {
        return NodePool.isNode(last) && exit == lastEnd;
    }

    /** From the deepest chain up: p = w kt + (1 - w) p(child), and the odds gain the factor kt / p(child). */
    private double update(int bit, double deepest) {
        long once = Counts.once(bit);
        double below = deepest;
        for (int index = length - 1; index >= 0; index--) {
            int node = nodes[index];
            long counts = pool.counts(node);
            double odds = pool.odds(node);
            double stopping = odds * Counts.predict(counts, bit);
            double updated = stopping / below;
            below = (stopping + below) * (1 / (1 + odds)); // The division need not wait for the chain below.
            pool.setStatistics(node, counts + once, updated);
            if (Odds.changesBand(odds, updated)) {
                rescale(node);
            }
        }
        return below;
    }

    private void rescale(int node) {
        pool.setOdds(node, pool.odds(node), (long) pool.scale(node) * Odds.BAND_ORDERS);
        jumps.outdate(tree, Chain.start(pool.chain(node)), context.window(0));
    }

    /** The prediction of {@link #last}; below the point where the context leaves it, a bit has probability 1/2. */
    private double predictFromLast(int bit) {
        if (last == NodePool.EMPTY) {
            return 0.5;
        }
        double estimate = Counts.predict(lastCounts(), bit);
        if (exit == lastEnd) {
            return estimate;
        }
        double odds = NodePool.isNode(last) ? pool.odds(last) : Odds.CERTAIN;
        double weight = Odds.weightOfFirst(exit - lastStart + 1, lastEnd - lastStart + 1, odds);
        return weight * estimate + (1 - weight) * 0.5;
    }

    private long lastCounts() {
        return NodePool.isNode(last) ? pool.counts(last) : Counts.once(history.bit(NodePool.positionOf(last)));
    }

    /**
     * Cuts {@link #last} where the context leaves it and returns the new upper chain, whose other child is the present
     * context. Its Psplit is the Pw of the lower chain, so its odds are (2<sup>L</sup> - 1) Pkt / Pw(lower).
     */
    private int splitLast() {
        int upperLength = exit - lastStart + 1;
        double mantissa = Chain.priorStop(upperLength);
        long exponent = upperLength;
        if (NodePool.isNode(last)) {
            pool.setChain(last, Chain.of(exit + 1, lastEnd, history.window(pool.origin(last) - exit - 1)));
            if (pool.odds(last) != Odds.CERTAIN) {
                double lowerPrior = Chain.priorStop(lastEnd - exit);
                pool.setOdds(
                        last,
                        pool.odds(last) * lowerPrior / Chain.priorStop(lastEnd - lastStart + 1),
                        (long) pool.scale(last) * Odds.BAND_ORDERS - upperLength);
                // Pkt / Pw = w / (1 - h), and a tiny w carries the scale of its odds.
                mantissa *= Odds.weight(pool.odds(last)) / lowerPrior;
                exponent += (long) Math.min(pool.scale(last), 0) * Odds.BAND_ORDERS;
            }
        }
        int present = NodePool.singleton(history.length());
        boolean presentIsOne = context.bit(exit) == 1;
        return pool.addBranch(
                Chain.of(lastStart, exit, context.window(lastStart)),
                lastCounts(),
                history.length(),
                presentIsOne ? last : present,
                presentIsOne ? present : last,
                mantissa,
                exponent);
    }

    private void replaceLast(int reference) {
        if (length == 0) {
            pool.setChild(NodePool.anchor(tree), 0, reference);
        } else {
            pool.setChild(nodes[length - 1], context.bit(lastStart - 1), reference);
        }
        last = reference;
        jumps.outdate(tree, lastStart, context.window(0));
    }
}
