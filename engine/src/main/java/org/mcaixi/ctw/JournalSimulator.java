package org.mcaixi.ctw;

import org.mcaixi.model.Coding;
import org.mcaixi.model.Context;
import org.mcaixi.model.DrawIndex;
import org.mcaixi.model.Shape;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/**
 * Simulates as the paper does, learning the bits that it draws, and lets the undo journal take them all back.
 *
 * <p>A bit is learnt only when a later draw turns on it. A draw reads only the subtree below its <em>entry</em> in the
 * {@link JumpTable}, and a bit teaches only that subtree, so each entry has its own backlog of bits. Nor need most
 * draws wait for their entry's backlog. Learning a bit multiplies the entry's odds by its KT probability and divides
 * them by another probability, so the first factors alone give a lower bound. A coin that stops at the bound stops at
 * the true odds, and then the draw needs only the entry's counts.
 */
final class JournalSimulator implements Simulator {
    private static final int NONE = -1;

    private final PooledModel model;
    private final Shape shape;
    private final Coding coding;
    private final NodePool pool;
    private final History history;
    private final SplitMix random;
    private final Context context;
    private final TreePath path;

    /** For each bit drawn in this trajectory, its entry and its position in the history. */
    private final int[] entries;

    private final int[] positions;

    /** The slot before it in its entry's backlog, or {@link #NONE}. */
    private final int[] earlier;

    /** The entry's counts, and a lower bound on its odds, once the backlog up to this bit is learnt. */
    private final long[] countsAfter;

    private final double[] leastOddsAfter;

    private int drawn;

    /** The position of the next bit. The history itself catches up only when a bit is learnt. */
    private int position;

    /** One entry's backlog, latest first. */
    private final int[] backlog;

    /** By tree and entry, one more than the latest of the first {@link #indexed} slots to have them. */
    private final DrawIndex latestSlots;

    private int indexed;

    JournalSimulator(PooledModel model, int horizon, SplitMix random) {
        this.model = model;
        this.shape = model.shape;
        this.coding = model.coding;
        this.pool = model.pool;
        this.history = model.history;
        this.random = random;
        this.context = new Context(model.contextSpan(), horizon * coding.cycleBits());
        this.path = new TreePath(shape, pool, history, context);
        int slots = horizon * coding.perceptBits();
        this.entries = new int[slots];
        this.positions = new int[slots];
        this.earlier = new int[slots];
        this.countsAfter = new long[slots];
        this.leastOddsAfter = new double[slots];
        this.backlog = new int[slots / shape.trees()];
        this.latestSlots = new DrawIndex(backlog.length, slots);
    }

    @Override
    public void synchronize() {
        context.copyFrom(model.context);
    }

    @Override
    public void begin() {
        model.beginScratch();
        position = history.length();
    }

    @Override
    public void step(int action) {
        context.push(action, coding.actionBits());
        position += coding.actionBits();
        for (int index = 0; index < coding.perceptBits(); index++) {
            context.push(drawBit(shape.treeOf(index)));
            positions[drawn++] = position++;
        }
    }

    private int drawBit(int tree) {
        int entry = model.jumps.start(tree, context.latest());
        int latest = drawn < DrawIndex.SHORT * shape.trees() ? lookBack(entry) : lookUp(tree, entry);
        long coin = random.nextLong();
        entries[drawn] = entry;
        if (latest != NONE) {
            if (Odds.stops(leastOddsAfter[latest], coin) && runsThrough(entry)) {
                int bit = Counts.draw(countsAfter[latest], random.nextLong());
                return postpone(bit, latest, countsAfter[latest], leastOddsAfter[latest]);
            }
            learnBacklog(tree, entry, latest);
        }
        int bit = path.draw(tree, nodeOrRoot(tree, entry), coin, random);
        return runsThrough(entry)
                ? postpone(bit, NONE, pool.counts(entry), pool.odds(entry))
                : postpone(bit, NONE, 0, 0);
    }

    /** Whether the context runs through the entry's whole chain. If not, learning its bit may do anything there. */
    private boolean runsThrough(int entry) {
        return NodePool.isNode(entry) && Chain.matches(pool.chain(entry), context.latest(), Long.SIZE);
    }

    private int postpone(int bit, int latest, long counts, double leastOdds) {
        earlier[drawn] = latest;
        countsAfter[drawn] = counts + Counts.once(bit);
        leastOddsAfter[drawn] = leastOdds * Counts.predict(counts, bit);
        return bit;
    }

    /** Learns an entry's bits in their order, each in the context that it had. */
    private void learnBacklog(int tree, int entry, int latest) {
        history.append(context, position - history.length());
        int size = 0;
        for (int slot = latest; slot != NONE; slot = earlier[slot]) {
            backlog[size++] = positions[slot];
        }
        long window = context.latest();
        while (size > 0) {
            int age = position - backlog[--size];
            int bit = context.bit(age - 1);
            context.pop(age);
            path.descend(tree, nodeOrRoot(tree, entry));
            path.learn(bit, backlog[size]);
            context.unpop(age, window);
        }
    }

    /** The latest slot of the present tree to have an entry, or {@link #NONE}. */
    private int lookBack(int entry) {
        int slot = drawn - shape.trees();
        while (slot >= 0 && entries[slot] != entry) {
            slot -= shape.trees();
        }
        return Math.max(slot, NONE);
    }

    /** The same in amortised O(1). */
    private int lookUp(int tree, int entry) {
        for (; indexed < drawn; indexed++) {
            latestSlots.put(key(indexed % shape.trees(), entries[indexed]), indexed + 1L);
        }
        return (int) latestSlots.get(key(tree, entry)) - 1;
    }

    private static long key(int tree, int entry) {
        return (long) entry << Integer.SIZE | tree;
    }

    /** An entry that is not a node is a root, which learning may have replaced. */
    private int nodeOrRoot(int tree, int entry) {
        return NodePool.isNode(entry) ? entry : pool.root(tree);
    }

    @Override
    public long observation() {
        return context.window(coding.rewardBits()) & Coding.mask(coding.observationBits());
    }

    @Override
    public long rewardCode() {
        return context.latest() & Coding.mask(coding.rewardBits());
    }

    @Override
    public void end() {
        model.endScratch();
        context.pop(drawn / coding.perceptBits() * coding.cycleBits());
        drawn = 0;
        latestSlots.clear();
        indexed = 0;
    }
}
