package org.mcaixi.ctw;

import org.mcaixi.model.Context;
import org.mcaixi.model.Shape;
import org.mcaixi.random.SplitMix;

/**
 * The path of a context through one tree, and the three things done along it: drawing a bit, growing the tree, and the
 * Bayesian update. Each costs O(chains on the path) and allocates nothing.
 */
final class TreePath {
    private final Shape shape;
    private final NodePool pool;
    private final History history;
    private final Context context;

    /** The branching chains that the context matches whole, highest first. */
    private final int[] nodes;

    private int length;
    private int tree;

    /** What comes after them: a chain that the context leaves, a terminal chain, a singleton, or an empty root. */
    private int last;

    private int lastStart;
    private int lastEnd;

    /** The depth of the deepest node of {@link #last} on the path; {@link #lastEnd} if the context never leaves it. */
    private int exit;

    private int changedDepth;

    /** The probability of the bit being learnt, at the highest chain updated so far. */
    private double prediction;

    TreePath(Shape shape, NodePool pool, History history, Context context) {
        this.shape = shape;
        this.pool = pool;
        this.history = history;
        this.context = context;
        this.nodes = new int[shape.span() + 1];
    }

    /** Finds the path in {@code newTree}, from its root or from any node on the path. */
    void descend(int newTree, int from) {
        tree = newTree;
        length = 0;
        descendFrom(from);
    }

    /**
     * Finds the path in a factored tree from its walk. The walk's last context agrees with this one in every branching
     * bit, so the path ends where the two first differ.
     */
    void retrace(int newTree, InterleavedWalks walks) {
        tree = newTree;
        int count = 0;
        int reference = walks.reference(newTree, 0);
        while (NodePool.isNode(reference) && count < InterleavedWalks.LEVELS) {
            nodes[count++] = reference;
            reference = walks.reference(newTree, count);
        }
        if (count == 0) {
            descend(newTree, reference);
            return;
        }
        if (reference == NodePool.EMPTY) {
            reference = nodes[--count];
        }
        boolean isNode = NodePool.isNode(reference);
        int position = isNode ? pool.origin(reference) : NodePool.positionOf(reference);
        int shared = Long.numberOfTrailingZeros(history.window(position) ^ context.latest());
        int end = isNode ? Chain.end(pool.chain(reference)) : shape.depthOf(newTree);
        int start = startBelow(count);
        while (start > shared) {
            reference = nodes[--count];
            end = start - 1;
            start = startBelow(count);
        }
        length = count;
        if (shared < Math.min(end, Long.SIZE)) {
            finish(reference, start, end, shared - start);
        } else {
            descendFrom(reference);
        }
    }

    private void descendFrom(int from) {
        int treeDepth = shape.depthOf(tree);
        int reference = passPlainChains(from, Math.min(treeDepth, Long.SIZE));
        while (NodePool.isNode(reference)) {
            long chain = pool.chain(reference);
            int start = Chain.start(chain);
            int end = Chain.end(chain);
            int shared = history.sharedBits(chain, pool, reference, context);
            if (shared < end - start || end == treeDepth) {
                finish(reference, start, end, shared);
                return;
            }
            nodes[length++] = reference;
            reference = pool.child(reference, context.bit(end));
        }
        int start = startBelow(length);
        int shared = reference == NodePool.EMPTY
                ? 0
                : history.sharedBits(NodePool.positionOf(reference), context, start, treeDepth);
        finish(reference, start, treeDepth, shared);
    }

    /** Passes the chains that end above {@code depth} and that the latest window runs through, without a call. */
    private int passPlainChains(int from, int depth) {
        long window = context.latest();
        int reference = from;
        int count = length;
        while (NodePool.isNode(reference)) {
            long chain = pool.chain(reference);
            int child = pool.follow(reference, window);
            if (!Chain.matches(chain, window, depth)) {
                break;
            }
            nodes[count++] = reference;
            reference = child;
        }
        length = count;
        return reference;
    }

    /** The depth that follows the first {@code count} chains. */
    private int startBelow(int count) {
        return count == 0 ? 0 : Chain.end(pool.chain(nodes[count - 1])) + 1;
    }

    private void finish(int reference, int start, int end, int shared) {
        last = reference;
        lastStart = start;
        lastEnd = end;
        exit = start + shared;
        changedDepth = Integer.MAX_VALUE;
    }

    /** The start of the highest chain that learning has reshaped, or whose odds it has moved to another band. */
    int changedDepth() {
        return changedDepth;
    }

    /**
     * Draws a bit from the mixture, by stopping at each chain with its weight. Most draws need no whole path.
     *
     * @param firstCoin the random word for the first chain
     */
    int draw(int newTree, int from, long firstCoin, SplitMix random) {
        long coin = firstCoin;
        int windowDepth = Math.min(shape.depthOf(newTree), Long.SIZE);
        long window = context.latest();
        int node = from;
        while (NodePool.isNode(node) && Chain.matches(pool.chain(node), window, windowDepth)) {
            int child = pool.follow(node, window);
            if (!NodePool.isNode(child)) {
                break;
            }
            if (Odds.stops(pool.odds(node), coin)) {
                return Counts.draw(pool.counts(node), random.nextLong());
            }
            coin = random.nextLong();
            node = child;
        }
        descend(newTree, node);
        for (int index = 0; index < length; index++) {
            if (Odds.stops(pool.odds(nodes[index]), coin)) {
                return Counts.draw(pool.counts(nodes[index]), random.nextLong());
            }
            coin = random.nextLong();
        }
        return random.chance(predictFromLast(1)) ? 1 : 0;
    }

    /** Learns the bit at a position of the history, and returns the probability that it had. */
    double learn(int bit, int position) {
        if (last == NodePool.EMPTY) {
            replaceLast(NodePool.singleton(position));
            return 0.5;
        }
        if (exit < lastEnd) {
            if (NodePool.isNode(last)) {
                splitChain(position);
            } else {
                splitSingleton(position);
            }
            nodes[length++] = last;
            return update(bit, 0.5);
        }
        if (!NodePool.isNode(last)) {
            replaceLast(
                    pool.addTerminal(Chain.of(lastStart, lastEnd, context.window(lastStart)), lastCounts(), position));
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

    private double update(int bit, double deepest) {
        pool.preserveStatistics(nodes, length);
        prediction = deepest;
        for (int index = updateFrom(length - 1, bit); index >= 0; index = updateFrom(index - 1, bit)) {
            rescale(nodes[index]);
        }
        return prediction;
    }

    /**
     * From a chain up: p = w kt + (1 - w) p(child), and the odds gain the factor kt / p(child). Both are multiplied
     * through by the denominator of kt, which saves a division. It stops after a chain whose odds change band.
     *
     * @return the index of that chain, or -1
     */
    private int updateFrom(int deepest, int bit) {
        long once = Counts.once(bit);
        double below = prediction;
        int index = deepest;
        for (; index >= 0; index--) {
            int node = nodes[index];
            long counts = pool.counts(node);
            double odds = pool.odds(node);
            double denominator = Counts.denominator(counts);
            double stopping = odds * Counts.numerator(counts, bit);
            double splitting = denominator * below;
            double updated = stopping / splitting;
            below = (stopping + splitting) * (1 / (denominator * (1 + odds))); // This division need not wait.
            pool.overwriteStatistics(node, counts + once, updated);
            if (Odds.changesBand(odds, updated)) {
                break;
            }
        }
        prediction = below;
        return index;
    }

    private void rescale(int node) {
        pool.setOdds(node, pool.odds(node), (long) pool.scale(node) * Odds.BAND_ORDERS);
        changedDepth = Chain.start(pool.chain(node));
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

    /** Puts a chain above the singleton, down to where the context leaves it. Its odds are 2<sup>L</sup> - 1. */
    private void splitSingleton(int position) {
        int upperLength = exit - lastStart + 1;
        long chain = Chain.of(lastStart, exit, context.window(lastStart));
        long children = NodePool.children(context.bit(exit), NodePool.singleton(position), last);
        replaceLast(pool.addBranch(chain, children, lastCounts(), position, Chain.priorStop(upperLength), upperLength));
    }

    /**
     * Cuts {@link #last} where the context leaves it. The upper part keeps the node, so nothing that points to it need
     * change. Its Psplit is the Pw of the lower part, so its odds are (2<sup>L</sup> - 1) Pkt / Pw(lower).
     */
    private void splitChain(int position) {
        int upperLength = exit - lastStart + 1;
        double mantissa = Chain.priorStop(upperLength);
        long exponent = upperLength;
        int lower = pool.addCopy(last, Chain.of(exit + 1, lastEnd, history.window(pool.origin(last) - exit - 1)));
        if (pool.odds(lower) != Odds.CERTAIN) {
            double lowerPrior = Chain.priorStop(lastEnd - exit);
            pool.setOdds(
                    lower,
                    pool.odds(lower) * lowerPrior / Chain.priorStop(lastEnd - lastStart + 1),
                    (long) pool.scale(lower) * Odds.BAND_ORDERS - upperLength);
            // Pkt / Pw = w / (1 - h), and a tiny w carries the scale of its odds.
            mantissa *= Odds.weight(pool.odds(lower)) / lowerPrior;
            exponent += (long) Math.min(pool.scale(lower), 0) * Odds.BAND_ORDERS;
        }
        pool.reshape(
                last,
                Chain.of(lastStart, exit, context.window(lastStart)),
                NodePool.children(context.bit(exit), NodePool.singleton(position), lower));
        pool.setOdds(last, mantissa, exponent);
        changedDepth = lastStart;
    }

    private void replaceLast(int reference) {
        if (length == 0) {
            pool.setChild(NodePool.anchor(tree), 0, reference);
        } else {
            pool.setChild(nodes[length - 1], context.bit(lastStart - 1), reference);
        }
        last = reference;
        changedDepth = lastStart;
    }
}
