package org.mcaixi.ctw;

import org.mcaixi.model.Coding;
import org.mcaixi.model.Context;
import org.mcaixi.model.DrawIndex;
import org.mcaixi.model.Shape;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/**
 * Simulates without writing to the model, by root sampling (Guez, Silver and Dayan's BAMCP): CTW is a Bayesian mixture
 * of suffix trees, so following one tree drawn from the posterior gives trajectories exactly the distribution that
 * updating the mixture after each bit does.
 *
 * <p>The tree is drawn lazily and never stored. Whether it stops at a chain is decided by a coin that is a hash of the
 * trajectory's key and the chain, so the coin falls the same way each time this trajectory comes by. At the leaf, the
 * bit is drawn from KT with the real counts plus the bits that this trajectory has already drawn there.
 *
 * <p>Allocates nothing. Each thread needs its own; they may share a model that nobody is writing to.
 */
final class PosteriorSimulator implements Simulator {
    private final PooledModel model;
    private final Shape shape;
    private final NodePool pool;
    private final History history;
    private final JumpTable jumps;
    private final SplitMix random;
    private final Context context;
    private final int actionBits;
    private final int perceptBits;
    private final int rewardBits;
    private final long observationMask;
    private final long rewardMask;

    /** Each bit drawn in this trajectory, below the name of the leaf that drew it. */
    private final long[] drawn;

    /** How far apart in {@link #drawn} the bits of one tree are. */
    private final int stride;

    /** By leaf, the counts of the first {@link #tallied} bits drawn. */
    private final DrawIndex tallies;

    private int tallied;
    private long coinKey;
    private long ballKey;

    /** The node at which {@link #drawPlainBits} gave up, or the root. */
    private int stuckAt;

    private int steps;

    PosteriorSimulator(PooledModel model, int horizon, SplitMix random) {
        Coding coding = model.coding;
        this.model = model;
        this.shape = model.shape;
        this.pool = model.pool;
        this.history = model.history;
        this.jumps = model.jumps;
        this.random = random;
        this.context = new Context(model.contextSpan(), horizon * coding.cycleBits());
        this.actionBits = coding.actionBits();
        this.perceptBits = coding.perceptBits();
        this.rewardBits = coding.rewardBits();
        this.observationMask = Coding.mask(coding.observationBits());
        this.rewardMask = Coding.mask(rewardBits);
        this.drawn = new long[horizon * perceptBits];
        this.stride = shape.trees();
        this.tallies = new DrawIndex(drawn.length / stride, drawn.length);
    }

    @Override
    public void synchronize() {
        context.copyFrom(model.context);
    }

    @Override
    public void begin() {
        coinKey = random.nextLong();
        ballKey = random.nextLong();
    }

    @Override
    public void step(int action) {
        context.push(action, actionBits);
        for (int index = 0; index < perceptBits; index++) {
            index = drawPlainBits(index);
            if (index < perceptBits) {
                context.push(drawBit(shape.treeOf(index), stuckAt, slot(index), earlier(index)));
            }
        }
        steps++;
    }

    /** The place in {@link #drawn} of a bit of the present percept. */
    private int slot(int index) {
        return steps * perceptBits + index;
    }

    /** How many bits its tree has drawn in this trajectory. */
    private int earlier(int index) {
        return shape.factored() ? steps : slot(index);
    }

    /**
     * Draws the percept's bits from {@code first} on, for as long as each is the common case of {@link #drawBit}: the
     * latest window runs through every chain, and the ball is a real one. The loop makes no call, which lets the JIT
     * keep its state in registers. Coins and balls are hashes, so a bit given up on is drawn afresh with the same luck.
     *
     * @return the index of the first bit not drawn
     */
    private int drawPlainBits(int first) {
        int limit = Math.min(perceptBits, first + Long.SIZE);
        long window = context.latest();
        int index = first;
        int node = jumps.start(shape.treeOf(index), window);
        while (NodePool.isNode(node)) {
            long chain = pool.chain(node);
            if (!Chain.matches(chain, window, Long.SIZE)) {
                break;
            }
            if (Odds.stops(pool.odds(node), SplitMix.at(coinKey, node))) {
                int slot = slot(index);
                long counts = pool.counts(node);
                long ball = ball(counts, slot, earlier(index));
                if (ball >= Counts.balls(counts)) {
                    break;
                }
                // A branch, not arithmetic: most bits are nearly certain, so the processor starts on the next walk
                // early.
                if (ball > 2 * Counts.count(counts, 0)) {
                    window = window << 1 | record(node, 1, slot);
                } else {
                    window = window << 1 | record(node, 0, slot);
                }
                if (++index == limit) {
                    break;
                }
                node = jumps.start(shape.treeOf(index), window);
            } else {
                int child = pool.child(node, (int) (window >>> Chain.end(chain)) & 1);
                if (!NodePool.isNode(child)) {
                    break;
                }
                node = child;
            }
        }
        context.advance(window, index - first);
        stuckAt = index < limit || index == perceptBits ? node : pool.root(shape.treeOf(index));
        return index;
    }

    /**
     * Walks to this trajectory's leaf for the present context, and draws there.
     * @param from the root, or a node that the walk reaches
     */
    private int drawBit(int tree, int from, int slot, int earlier) {
        int reference = from;
        int start = 0;
        while (NodePool.isNode(reference)) {
            long chain = pool.chain(reference);
            int shared = history.sharedBits(chain, pool, reference, context);
            if (shared < Chain.length(chain) - 1) {
                return drawLeaving(tree, reference, shared, slot, earlier);
            }
            if (Odds.stops(pool.odds(reference), SplitMix.at(coinKey, reference))) {
                return drawAt(reference, pool.counts(reference), slot, earlier);
            }
            reference = pool.child(reference, context.bit(Chain.end(chain)));
            start = Chain.end(chain) + 1;
        }
        return drawBelowNodes(tree, reference, start, slot, earlier);
    }

    /** The context leaves a chain after {@code shared} bits, so the tree must stop that high in it to use it. */
    private int drawLeaving(int tree, int node, int shared, int slot, int earlier) {
        long chain = pool.chain(node);
        return coin(node) < Odds.weightOfFirst(shared + 1, Chain.length(chain), pool.odds(node))
                ? drawAt(node, pool.counts(node), slot, earlier)
                : drawOffTree(tree, node, Chain.start(chain) + shared + 1, slot, earlier);
    }

    /** The coin of {@link Odds#stops}, as the number in (0, 1) that a weight must exceed. */
    private double coin(int reference) {
        return 1 - (double) (SplitMix.at(coinKey, reference) >>> 31 | 1) * 0x1p-33;
    }

    /** A singleton is a terminal chain with one bit counted. */
    private int drawBelowNodes(int tree, int reference, int start, int slot, int earlier) {
        if (reference == NodePool.EMPTY) {
            return drawOffTree(tree, NodePool.anchor(tree), 0, slot, earlier);
        }
        int position = NodePool.positionOf(reference);
        int end = shape.depthOf(tree);
        int shared = history.sharedBits(position, context, start, end);
        return shared == end - start || coin(reference) < Chain.priorStop(shared + 1)
                ? drawAt(reference, Counts.once(history.bit(position)), slot, earlier)
                : drawOffTree(tree, reference, start + shared + 1, slot, earlier);
    }

    /**
     * Goes on from where the context left {@code reference}, under the prior: each depth stops with probability 1/2.
     * The hash that is a node's coin is also its name.
     */
    private int drawOffTree(int tree, int reference, int firstDepth, int slot, int earlier) {
        int treeDepth = shape.depthOf(tree);
        long name = SplitMix.at(coinKey, ((firstDepth + 1L) << 32) + reference);
        for (int depth = firstDepth; name < 0 && depth < treeDepth; depth++) {
            name = SplitMix.at(name, 1 + context.bit(depth));
        }
        return record(name, drawCounting(name, 0, slot, earlier), slot);
    }

    /**
     * Draws from a leaf's urn, which holds 2c + 1 balls for each bit of real count c, and 2 for each bit that this
     * trajectory drew there. To avoid counting those, it pretends that all of the tree's earlier bits were drawn here,
     * and looks only when the ball is one of theirs.
     */
    private int drawAt(int leaf, long counts, int slot, int earlier) {
        long realBalls = Counts.balls(counts);
        long ball = ball(counts, slot, earlier);
        int bit = Counts.colour(counts, ball);
        if (ball >= realBalls) {
            long pretender = drawn[slot - stride * (1 + (int) (ball - realBalls) / 2)];
            bit = pretender >> 1 == leaf ? (int) pretender & 1 : drawCounting(leaf, counts, slot, earlier);
        }
        return record(leaf, bit, slot);
    }

    private long ball(long counts, int slot, int earlier) {
        return SplitMix.below(SplitMix.at(ballKey, slot), Counts.balls(counts) + 2L * earlier);
    }

    /** Draws from the same urn, by counting its balls. */
    private int drawCounting(long leaf, long realCounts, int slot, int earlier) {
        long counts = earlier < DrawIndex.SHORT ? countBack(leaf, slot, earlier) : tallyOf(leaf, slot);
        return Counts.draw(realCounts + counts, random.nextLong());
    }

    private long countBack(long leaf, int slot, int earlier) {
        long counts = 0;
        for (int back = 1; back <= earlier; back++) {
            long difference = drawn[slot - stride * back] ^ leaf << 1;
            counts += difference >>> 1 == 0 ? Counts.once((int) difference) : 0;
        }
        return counts;
    }

    /** The same as {@link #countBack}, in amortised O(1): no two trees have a leaf of one name. */
    private long tallyOf(long leaf, int slot) {
        for (; tallied < slot; tallied++) {
            long key = drawn[tallied] & ~1L;
            tallies.put(key, tallies.get(key) + Counts.once((int) drawn[tallied] & 1));
        }
        return tallies.get(leaf << 1);
    }

    private int record(long leaf, int bit, int slot) {
        drawn[slot] = leaf << 1 | bit;
        return bit;
    }

    @Override
    public long observation() {
        return (perceptBits <= Long.SIZE ? context.latest() >>> rewardBits : context.window(rewardBits))
                & observationMask;
    }

    @Override
    public long rewardCode() {
        return context.latest() & rewardMask;
    }

    @Override
    public void end() {
        context.pop(steps * (actionBits + perceptBits));
        steps = 0;
        tallies.clear();
        tallied = 0;
    }
}
