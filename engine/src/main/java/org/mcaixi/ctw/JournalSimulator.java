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
 * <p>A draw reads only the subtree below its entry in the {@link JumpTable}, and a bit teaches only that subtree. So a
 * bit is learnt just before the next draw from the same entry, and not at all if the trajectory ends first.
 */
final class JournalSimulator implements Simulator {
    private final PooledModel model;
    private final Shape shape;
    private final Coding coding;
    private final NodePool pool;
    private final History history;
    private final SplitMix random;
    private final Context context;
    private final TreePath path;

    /** For each bit drawn in this trajectory, its entry in the jump table and its position in the history. */
    private final int[] entries;

    private final int[] positions;
    private int drawn;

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
        this.entries = new int[horizon * coding.perceptBits()];
        this.positions = new int[entries.length];
        this.latestSlots = new DrawIndex(entries.length / shape.trees(), entries.length);
    }

    @Override
    public void synchronize() {
        context.copyFrom(model.context);
    }

    @Override
    public void begin() {
        model.beginScratch();
    }

    @Override
    public void step(int action) {
        context.push(action, coding.actionBits());
        history.append(action, coding.actionBits());
        for (int index = 0; index < coding.perceptBits(); index++) {
            int tree = shape.treeOf(index);
            int entry = model.jumps.start(tree, context.latest());
            learnLatestBitOf(tree, entry);
            int bit = path.draw(tree, nodeOrRoot(tree, entry), random);
            entries[drawn] = entry;
            positions[drawn++] = history.length();
            history.append(bit);
            context.push(bit);
        }
    }

    /** The entry's earlier bits were each learnt before the one after them was drawn. */
    private void learnLatestBitOf(int tree, int entry) {
        int slot = drawn < DrawIndex.SHORT * shape.trees() ? lookBack(entry) : lookUp(tree, entry);
        if (slot >= 0) {
            int age = history.length() - positions[slot];
            int bit = context.bit(age - 1);
            long latest = context.latest();
            context.pop(age);
            path.descend(tree, nodeOrRoot(tree, entry));
            path.learn(bit, positions[slot]);
            context.unpop(age, latest);
        }
    }

    /** The latest slot of the present tree to have an entry; negative if none has. */
    private int lookBack(int entry) {
        int slot = drawn - shape.trees();
        while (slot >= 0 && entries[slot] != entry) {
            slot -= shape.trees();
        }
        return slot;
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
