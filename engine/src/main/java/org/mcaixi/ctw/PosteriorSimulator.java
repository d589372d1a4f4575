package org.mcaixi.ctw;

import org.mcaixi.model.Coding;
import org.mcaixi.model.Context;
import org.mcaixi.model.DrawIndex;
import org.mcaixi.model.Shape;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/**
 * Simulates without writing to the model, by root sampling (Guez, Silver and Dayan's BAMCP): CTW is a Bayesian mixture
 * of suffix trees, so following one {@link PosteriorTree} gives trajectories exactly the distribution that updating the
 * mixture after each bit does.
 *
 * <p>At the leaf, a bit is drawn from KT as from a Pólya urn: 2c + 1 <em>real</em> balls for each bit of count c, and 2
 * for each bit that this trajectory has drawn there. To avoid counting those, it pretends that all of the tree's
 * earlier bits were drawn at this leaf, and looks only when the ball is one of theirs.
 *
 * <p>Allocates only to grow its {@link NodeCache}, and not at all if memory is reserved. Each thread needs its own;
 * they may share a model that nobody is writing to.
 */
final class PosteriorSimulator implements Simulator {
    /** Steele and Vigna's multiplier for a congruential generator, of which only the high bits count here. */
    private static final long MULTIPLIER = 0xf1357aea2e62a9c5L;

    /** A cache that lasts this many trajectories before it fills is large enough. */
    private static final int TRAJECTORIES_PER_FILL = 1 << 17;

    private final PooledModel model;
    private final Shape shape;
    private final SplitMix random;
    private final Context context;
    private final PosteriorTree suffixTree;
    private final NodeCache cache;
    private final int actionBits;
    private final int perceptBits;
    private final int rewardBits;
    private final long observationMask;
    private final long rewardMask;

    /** The name of the leaf that drew each bit of this trajectory. The bits of one tree are {@link #trees} apart. */
    private final long[] leaves;

    private final int trees;
    private int drawn;
    private int steps;

    /** By leaf, the counts of the first {@link #tallied} bits drawn. */
    private final DrawIndex tallies;

    private int tallied;

    /** Two for each bit that a tree can have drawn before one of the present percept. */
    private long pretendBalls;

    private final int pretendBallsPerStep;

    /** The random word that picks the next ball. */
    private long ballWord;

    /** The record whose ball {@link #drawFromCache} could not settle, if that is why it stopped. */
    private int unsettled = NodeCache.BLANK;

    private long cyclesSeen;
    private long trajectoriesSinceFull;
    private long observation;
    private long rewardCode;

    PosteriorSimulator(PooledModel model, int horizon, NodeCache cache, SplitMix random) {
        Coding coding = model.coding;
        this.model = model;
        this.shape = model.shape;
        this.random = random;
        this.context = new Context(model.contextSpan(), horizon * coding.cycleBits());
        this.suffixTree = new PosteriorTree(model, context);
        this.cache = cache;
        this.actionBits = coding.actionBits();
        this.perceptBits = coding.perceptBits();
        this.rewardBits = coding.rewardBits();
        this.observationMask = Coding.mask(coding.observationBits());
        this.rewardMask = Coding.mask(rewardBits);
        this.leaves = new long[horizon * perceptBits];
        this.trees = shape.trees();
        this.tallies = new DrawIndex(leaves.length / trees, leaves.length);
        this.pretendBallsPerStep = 2 * perceptBits / trees;
    }

    @Override
    public void synchronize() {
        context.copyFrom(model.context);
        if (cache.isFull()) {
            cache.clear();
            trajectoriesSinceFull = 0;
        }
        cyclesSeen = model.recentCycles.catchUp(cache, cyclesSeen);
    }

    @Override
    public void begin() {
        if (trajectoriesSinceFull++ < TRAJECTORIES_PER_FILL && cache.isFull()) {
            cache.grow();
        }
        suffixTree.redraw(random);
        ballWord = random.nextLong() | 1;
        pretendBalls = -2;
    }

    @Override
    public void step(int action) {
        pretendBalls += pretendBallsPerStep;
        int first = drawn;
        int limit = first + Math.min(perceptBits, Long.SIZE - actionBits);
        long window = drawFromCache(context.latest() << actionBits | action, 0, limit);
        context.advance(window, actionBits + drawn - first);
        if (drawn < first + perceptBits) {
            window = finishPercept(first);
        }
        observation = (perceptBits <= Long.SIZE ? window >>> rewardBits : context.window(rewardBits)) & observationMask;
        rewardCode = window & rewardMask;
        steps++;
    }

    /**
     * Draws bits until {@code limit} have been drawn, or one is not the common case: a cached leaf, and a real ball.
     * Such a bit keeps its coins and its ball. The loop makes no call, which lets the JIT keep its state in registers.
     *
     * @return the window with the bits shifted in
     */
    private long drawFromCache(long latest, int tree, int limit) {
        long key = suffixTree.key();
        long window = latest;
        long word = ballWord;
        int slot = drawn;
        int row = cache.row(tree);
        int rowsApart = cache.row(shape.treeOf(1));
        do {
            int record = cache.start(row, window);
            while (cache.splits(record, key)) {
                record = cache.child(record, window);
            }
            if (!cache.matches(record, window)) {
                break;
            }
            leaves[slot] = cache.name(record);
            long urn = cache.urn(record);
            long ball = SplitMix.below(word, Counts.ballsIn(urn) + pretendBalls);
            // Branches, not arithmetic: most bits are nearly certain, so the processor starts on the next walk early.
            if (ball < Counts.zeroBallsIn(urn)) {
                window = window << 1;
            } else if (ball < Counts.ballsIn(urn)) {
                window = window << 1 | 1;
            } else {
                unsettled = record;
                break;
            }
            word *= MULTIPLIER;
            row += rowsApart;
        } while (++slot < limit);
        ballWord = word;
        drawn = slot;
        return window;
    }

    /** Draws the bit that the cache could not, and the rest of the percept that began at {@code first}. */
    private long finishPercept(int first) {
        int end = first + perceptBits;
        while (drawn < end) {
            context.push(drawRareBit(shape.treeOf(drawn - first)));
            int next = ++drawn;
            if (next < end) {
                int limit = Math.min(end, next + Long.SIZE);
                long window = drawFromCache(context.latest(), shape.treeOf(next - first), limit);
                context.advance(window, drawn - next);
            }
        }
        return context.latest();
    }

    private int drawRareBit(int tree) {
        int record = unsettled;
        unsettled = NodeCache.BLANK;
        if (cache.urn(record) != Counts.NO_URN) {
            return drawAt(cache.name(record), Counts.ofUrn(cache.urn(record)));
        }
        suffixTree.findLeaf(tree, cache.loadPath(tree, context.latest(), suffixTree.key()));
        return drawAt(suffixTree.leaf(), suffixTree.counts());
    }

    /** A pretend ball stands if its bit was indeed drawn at this leaf. Otherwise the true urn is counted and drawn. */
    private int drawAt(long leaf, long realCounts) {
        long realBalls = Counts.balls(realCounts);
        long ball = SplitMix.below(ballWord, realBalls + pretendBalls);
        ballWord *= MULTIPLIER;
        leaves[drawn] = leaf;
        if (ball < realBalls) {
            return Counts.colour(realCounts, ball);
        }
        int slot = drawn - trees * (1 + (int) (ball - realBalls) / 2);
        if (slot >= 0 && leaves[slot] == leaf) {
            return bitAt(slot);
        }
        long ownCounts = drawn < DrawIndex.SHORT * trees ? countBack(leaf) : tallyOf(leaf);
        return Counts.draw(realCounts + ownCounts, random.nextLong());
    }

    private long countBack(long leaf) {
        long counts = 0;
        for (int slot = drawn - trees; slot >= 0; slot -= trees) {
            if (leaves[slot] == leaf) {
                counts += Counts.once(bitAt(slot));
            }
        }
        return counts;
    }

    /** The same as {@link #countBack}, in amortised O(1): no two trees have a leaf of one name. */
    private long tallyOf(long leaf) {
        for (; tallied < drawn; tallied++) {
            tallies.put(leaves[tallied], tallies.get(leaves[tallied]) + Counts.once(bitAt(tallied)));
        }
        return tallies.get(leaf);
    }

    private int bitAt(int slot) {
        int actionsSince = steps - slot / perceptBits;
        return context.bit(drawn - 1 - slot + actionsSince * actionBits);
    }

    @Override
    public long observation() {
        return observation;
    }

    @Override
    public long rewardCode() {
        return rewardCode;
    }

    @Override
    public void end() {
        context.pop(drawn + steps * actionBits);
        steps = 0;
        drawn = 0;
        tallies.clear();
        tallied = 0;
    }
}
