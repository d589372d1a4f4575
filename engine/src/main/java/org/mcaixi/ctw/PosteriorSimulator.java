package org.mcaixi.ctw;

import org.agrona.BitUtil;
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
 * <p>The time goes to mispredicted coins and bits, and to the loads that follow them, more than to instructions.
 * Skipping runs of nearly certain bits, by thinning, could gain only about a quarter on the paper's domains.
 *
 * <p>Allocates only to grow its {@link NodeCache}, and not at all if memory is reserved. Each thread needs its own;
 * they may share a model that nobody is writing to.
 */
final class PosteriorSimulator implements Simulator {
    /** Steele and Vigna's multiplier for a congruential generator, of which only the high bits count here. */
    private static final long MULTIPLIER = 0xf1357aea2e62a9c5L;

    /** A cache that lasts this many trajectories before it fills is large enough. */
    private static final int TRAJECTORIES_PER_FILL = 1 << 17;

    /**
     * A cache catches up with as many cycles as a tree drew bits in the last decision, within these limits. Further
     * behind, it is quicker to start afresh; and catching up must not hold up a decision for long.
     */
    private static final int FEWEST_CYCLES_FOLLOWED = 16;

    private static final int MOST_CYCLES_FOLLOWED = 64;

    private final PooledModel model;
    private final Shape shape;
    private final SplitMix random;
    private final Context context;
    private final PosteriorTree suffixTree;
    private final NodeCache cache;
    private final int horizon;
    private final int actionBits;
    private final int perceptBits;
    private final int rewardBits;

    /** The bits of a percept that fit in a window with its action. */
    private final int bitsBesideAction;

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

    /** The latest window of real life. */
    private long present;

    private long cyclesSeen;
    private long rewritesSeen;
    private long trajectoriesOfDecision;
    private long trajectoriesSinceFull;

    PosteriorSimulator(PooledModel model, int horizon, NodeCache cache, SplitMix random) {
        Coding coding = model.coding;
        this.model = model;
        this.shape = model.shape;
        this.random = random;
        this.context = new Context(model.contextSpan(), horizon * coding.cycleBits());
        this.suffixTree = new PosteriorTree(model, context);
        this.cache = cache;
        this.horizon = horizon;
        this.actionBits = coding.actionBits();
        this.perceptBits = coding.perceptBits();
        this.rewardBits = coding.rewardBits();
        this.bitsBesideAction = Math.min(perceptBits, Long.SIZE - actionBits);
        this.observationMask = Coding.mask(coding.observationBits());
        this.rewardMask = Coding.mask(rewardBits);
        this.leaves = new long[BitUtil.findNextPositivePowerOfTwo(horizon * perceptBits)];
        this.trees = shape.trees();
        this.tallies = new DrawIndex(horizon * perceptBits / trees, horizon * perceptBits);
        this.pretendBallsPerStep = 2 * perceptBits / trees;
    }

    @Override
    public void synchronize() {
        context.copyFrom(model.context);
        present = context.latest();
        if (cache.isFull()) {
            cache.clear();
            trajectoriesSinceFull = 0;
        } else if (model.rewrites() == rewritesSeen && model.cycles() - cyclesSeen <= cyclesFollowed()) {
            cache.refresh();
        } else {
            cache.clear();
        }
        cyclesSeen = model.cycles();
        rewritesSeen = model.rewrites();
        trajectoriesOfDecision = 0;
    }

    private long cyclesFollowed() {
        return Math.max(FEWEST_CYCLES_FOLLOWED, Math.min(MOST_CYCLES_FOLLOWED, trajectoriesOfDecision * horizon));
    }

    @Override
    public void begin() {
        if (trajectoriesSinceFull++ < TRAJECTORIES_PER_FILL && cache.isFull()) {
            cache.grow();
        }
        trajectoriesOfDecision++;
        suffixTree.redraw(random);
        ballWord = random.nextLong() | 1;
        pretendBalls = -2;
    }

    @Override
    public void step(int action) {
        pretendBalls += pretendBallsPerStep;
        int first = drawn;
        long window = drawFromCache(context.latest() << actionBits | action, 0, first + bitsBesideAction);
        context.advance(window, actionBits + drawn - first);
        if (drawn < first + perceptBits) {
            finishPercept(first);
        }
        steps++;
    }

    /**
     * Draws bits until {@code limit} have been drawn, or one is not the common case: a cached leaf, and a real ball.
     * Such a bit keeps its coins and its ball.
     *
     * <p>The shape is for the JIT. With no call, the loop keeps its state in registers. And as one loop, whose index
     * is masked, it is not split three ways to save a range check.
     *
     * @return the window with the bits shifted in
     */
    private long drawFromCache(long latest, int tree, int limit) {
        long key = suffixTree.key();
        long window = latest;
        long word = ballWord;
        int slot = drawn;
        int row = cache.row(tree);
        int record = cache.start(row, window);
        while (true) {
            if (cache.splits(record, key)) {
                record = cache.child(record, window);
                continue;
            }
            if (!cache.matches(record, window)) {
                break;
            }
            leaves[slot & (leaves.length - 1)] = cache.name(record);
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
            if (++slot == limit) {
                break;
            }
            row += cache.rowsApart();
            record = cache.start(row, window);
        }
        ballWord = word;
        drawn = slot;
        return window;
    }

    /** Draws the bit that the cache could not, and the rest of the percept that began at {@code first}. */
    private void finishPercept(int first) {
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
    }

    private int drawRareBit(int tree) {
        int record = unsettled;
        unsettled = NodeCache.BLANK;
        return cache.urn(record) == Counts.NO_URN ? drawUncached(tree) : drawAt(record);
    }

    private int drawUncached(int tree) {
        int record = cache.loadPath(tree, context.latest(), suffixTree.key());
        if (cache.splits(record, suffixTree.key())) {
            suffixTree.findLeafBelow(tree, cache.node(record));
        } else if (cache.urn(record) == Counts.NO_URN) {
            suffixTree.findLeaf(tree);
        } else {
            return drawAt(record);
        }
        return drawAt(suffixTree.leaf(), suffixTree.counts());
    }

    private int drawAt(int record) {
        return drawAt(cache.name(record), Counts.ofUrn(cache.urn(record)));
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
        long window = perceptBits <= Long.SIZE ? context.latest() >>> rewardBits : context.window(rewardBits);
        return window & observationMask;
    }

    @Override
    public long rewardCode() {
        return context.latest() & rewardMask;
    }

    @Override
    public void end() {
        context.pop(drawn + steps * actionBits, present);
        steps = 0;
        drawn = 0;
        tallies.clear();
        tallied = 0;
    }
}
