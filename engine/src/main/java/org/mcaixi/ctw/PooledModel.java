package org.mcaixi.ctw;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mcaixi.memory.PageSupply;
import org.mcaixi.model.BitModel;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Context;
import org.mcaixi.model.Learner;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/**
 * FAC-CTW or action-conditional CTW in a {@link NodePool}.
 *
 * <p>Before each cycle it makes sure of room for that cycle and for a simulated trajectory after it. For as long as
 * that fails the model is <em>full</em>: it makes no nodes and keeps no history, but goes on updating the chains that
 * a context matches whole.
 */
public final class PooledModel implements BitModel {
    /** A pool this large is not in the processor's cache, so walks are worth running just to prefetch their paths. */
    static final int UNCACHED_NODES = 1 << 19;

    final Shape shape;
    final Coding coding;
    final NodePool pool;
    final History history;
    final Context context;
    final JumpTable jumps;
    private final TreePath path;
    private final InterleavedWalks walks;
    private final PoolOptions options;
    private final PoolSizes sizes;
    private final PageSupply supply;
    private final UndoJournal journal;
    private final List<Mark> marks = new ArrayList<>();
    private final Extent scratch = new Extent();
    private int openMarks;

    private long cycles;
    private long rewrites;
    private boolean full;

    /** Whether it has ever been full, so that its history no longer accounts for its statistics. */
    private boolean beyondHistory;

    private Tail tail = Tail.STALE;

    /** The log probability of the bits that a full model's roots did not match, and so did not take in. */
    private double logUnmatched;

    /** What the history's last bits are. */
    private enum Tail {
        /** The context, so the next cycle needs no new segment. */
        CONTEXT,

        /** The context, up to a true end, so the next first observation needs no new segment. */
        EPISODE_END,

        /** Not the context, which has moved on without them. */
        STALE
    }

    /** How far the journal, the pool and the history reach. */
    private final class Extent {
        private int journalSize;
        private int nodes;
        private int historyLength;
        private int lastSegment;

        void open() {
            journal.start();
            journalSize = journal.size();
            nodes = pool.nodes();
            historyLength = history.length();
            lastSegment = history.lastSegment();
        }

        void undo() {
            pool.undo(journalSize, nodes);
            history.truncate(historyLength, lastSegment);
        }
    }

    /** What the journal does not cover. Reused, so that marking allocates nothing. */
    private final class Mark {
        final Extent extent = new Extent();
        final Context context = new Context(contextSpan(), 0);
        long cycles;
        boolean full;
        boolean beyondHistory;
        Tail tail = Tail.STALE;
        double logUnmatched;
        boolean simulated;
    }

    /** @throws IllegalArgumentException if the budget is too small for one cycle, or too large for the heap */
    public PooledModel(Shape shape, PoolOptions options) {
        this.shape = shape;
        this.coding = shape.coding();
        this.options = options;
        this.sizes = new PoolSizes(shape, options);
        this.supply = new PageSupply(sizes.pageBudget(), options.reserve());
        this.journal = new UndoJournal(supply.firstLength(sizes.journalEntries()));
        this.pool = new NodePool(supply, shape.trees(), journal);
        this.history = new History(supply, shape);
        this.context = new Context(contextSpan(), Math.max(Long.SIZE, coding.cycleBits()));
        this.jumps = new JumpTable(pool, shape.trees(), options.posterior() ? 0 : sizes.jumpBits());
        this.path = new TreePath(shape, pool, history, context);
        this.walks = new InterleavedWalks(shape, pool);
        marks.add(new Mark());
        if (!ensureRoom()) {
            throw new IllegalArgumentException("the heap has no room for another agent; raise -Xmx");
        }
    }

    /** Simulators read the percept that they drew back from the context. */
    int contextSpan() {
        return Math.max(shape.span(), coding.perceptBits());
    }

    private boolean ensureRoom() {
        int cyclesAhead = 1 + options.horizon();
        return pool.ensureRoom(cyclesAhead * coding.perceptBits()) && history.ensureRoom(cyclesAhead);
    }

    /** The most cycles that a model of this shape can learn before a count would overflow. */
    public static long cycleLimit(Shape shape) {
        return Counts.LIMIT / (shape.factored() ? 1 : shape.coding().perceptBits());
    }

    @Override
    public void prepareToLearn(int action, long observation, long rewardCode) {
        if (cycles >= cycleLimit(shape)) {
            throw new IllegalStateException("the model has learnt " + cycles
                    + " cycles, the most that its counts can hold; freeze it to go on");
        }
    }

    @Override
    public double learn(int action, long observation, long rewardCode) {
        prepareToLearn(action, observation, rewardCode);
        cycles++;
        full = !ensureRoom();
        if (full) {
            beyondHistory = true;
            return learnInPlace(action, observation, rewardCode);
        }
        if (tail != Tail.CONTEXT) {
            history.startSegment(context);
        }
        tail = coding.ends(rewardCode) ? Tail.EPISODE_END : Tail.CONTEXT;
        context.makeRoom();
        context.push(action, coding.actionBits());
        remember(action, observation, rewardCode);
        int firstPosition = history.length() - coding.perceptBits();
        boolean interleaves = shape.trees() >= InterleavedWalks.WORTHWHILE_WALKS;
        if (interleaves || pool.nodes() > UNCACHED_NODES) {
            walks.run(context.latest(), observation, rewardCode);
        }
        double probability = 1;
        for (int index = 0; index < coding.perceptBits(); index++) {
            int tree = shape.treeOf(index);
            int bit = coding.perceptBit(observation, rewardCode, index);
            if (interleaves) {
                path.retrace(tree, walks);
            } else {
                path.descend(tree, pool.root(tree));
            }
            probability *= path.learn(bit, firstPosition + index);
            jumps.outdate(tree, path.changedDepth(), context.latest());
            context.push(bit);
        }
        return probability;
    }

    private void remember(int action, long observation, long rewardCode) {
        history.append(action, coding.actionBits());
        history.append(observation, coding.observationBits());
        history.append(rewardCode, coding.rewardBits());
    }

    private double learnInPlace(int action, long observation, long rewardCode) {
        skip(action, coding.actionBits());
        double probability = 1;
        for (int index = 0; index < coding.perceptBits(); index++) {
            int bit = coding.perceptBit(observation, rewardCode, index);
            int tree = shape.treeOf(index);
            path.descend(tree, pool.root(tree));
            double bitProbability = path.learnInPlace(bit);
            jumps.outdate(tree, path.changedDepth(), context.latest());
            if (!path.matchesRoot()) {
                logUnmatched += Math.log(bitProbability);
            }
            probability *= bitProbability;
            context.push(bit);
        }
        return probability;
    }

    /** A segment starts with a whole context, which at a great depth would dwarf a short episode. */
    @Override
    public void beginEpisode(long observation) {
        boolean followsEnd = tail == Tail.EPISODE_END;
        pass(0, observation, coding.firstCode());
        if (followsEnd) {
            remember(0, observation, coding.firstCode());
            tail = Tail.CONTEXT;
        }
    }

    @Override
    public void skip(long bits, int count) {
        context.makeRoom();
        context.push(bits, count);
        if (shape.span() > 0) {
            tail = Tail.STALE;
        }
    }

    @Override
    public double logProbability() {
        double sum = logUnmatched;
        for (int tree = 0; tree < shape.trees(); tree++) {
            int root = pool.root(tree);
            if (root != NodePool.EMPTY) {
                sum += NodePool.isNode(root) ? pool.logWeighted(root) : Math.log(0.5);
            }
        }
        return sum;
    }

    @Override
    public void mark() {
        if (openMarks == marks.size()) {
            marks.add(new Mark());
        }
        Mark mark = marks.get(openMarks++);
        mark.extent.open();
        mark.context.copyFrom(context);
        mark.cycles = cycles;
        mark.full = full;
        mark.beyondHistory = beyondHistory;
        mark.tail = tail;
        mark.logUnmatched = logUnmatched;
        mark.simulated = false;
    }

    @Override
    public void revert() {
        Mark mark = marks.get(openMarks - 1);
        if (mark.simulated && cycles != mark.cycles) {
            outdateSimulators();
        }
        mark.extent.undo();
        context.copyFrom(mark.context);
        cycles = mark.cycles;
        full = mark.full;
        beyondHistory = mark.beyondHistory;
        tail = mark.tail;
        logUnmatched = mark.logUnmatched;
        commit();
    }

    private void outdateSimulators() {
        jumps.outdateAll();
        rewrites++;
    }

    @Override
    public void commit() {
        if (--openMarks == 0) {
            journal.stop();
        }
    }

    /** Lets a simulator write to the pool and go on with the history, until {@link #endScratch} undoes it. */
    void beginScratch() {
        scratch.open();
        if (tail != Tail.CONTEXT) {
            history.startSegment(context);
        }
    }

    void endScratch() {
        scratch.undo();
        if (openMarks == 0) {
            journal.stop();
        }
    }

    @Override
    public Simulator newSimulator(SplitMix random) {
        if (!options.posterior()) {
            return new JournalSimulator(this, options.horizon(), random);
        }
        NodeCache cache = new NodeCache(pool, shape.trees(), sizes.mostCachedRecords(), options.reserve());
        return new PosteriorSimulator(this, options.horizon(), cache, random);
    }

    @Override
    public void prepareSimulation() {
        jumps.refresh();
        for (int open = 0; open < openMarks; open++) {
            marks.get(open).simulated = true;
        }
    }

    @Override
    public void replay(Learner learner) {
        history.replay(learner);
        for (int age = shape.span() - 1; tail == Tail.STALE && age >= 0; age--) {
            learner.skip(context.bit(age), 1);
        }
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public boolean hasBeenFull() {
        return beyondHistory;
    }

    @Override
    public void writeStatistics(DataOutput out) throws IOException {
        ChainStatistics.write(this, out);
    }

    @Override
    public void readStatistics(DataInput in) throws IOException {
        ChainStatistics.read(this, in);
    }

    @Override
    public PooledModel copy() {
        assert openMarks == 0;
        PooledModel copy = new PooledModel(shape, options);
        if (!copy.pool.copyFrom(pool) || !copy.history.copyFrom(history)) {
            throw new IllegalStateException("the heap has no room for a copy of " + bytes() + " bytes; raise -Xmx");
        }
        copy.context.copyFrom(context);
        copy.cycles = cycles;
        copy.full = full;
        copy.beyondHistory = beyondHistory;
        copy.tail = tail;
        copy.logUnmatched = logUnmatched;
        return copy;
    }

    @Override
    public long nodes() {
        return pool.nodes();
    }

    @Override
    public long bytes() {
        return nodes() * NodePool.BYTES_PER_NODE + history.bytes();
    }

    /** What counts against the budget: all pages, used or not, and the jump table. */
    long bytesHeld() {
        return supply.bytesHeld() + sizes.jumpBytes();
    }

    @Override
    public boolean isFull() {
        return full;
    }

    long cycles() {
        return cycles;
    }

    /** How often nodes that a simulator may have read have changed other than by learning. */
    long rewrites() {
        return rewrites;
    }

    double logUnmatched() {
        return logUnmatched;
    }

    /** Takes up where a model that had been full was saved; its nodes' statistics are the caller's to restore. */
    void resumeBeyondHistory(long savedCycles, double savedLogUnmatched) {
        beyondHistory = true;
        full = !ensureRoom();
        cycles = savedCycles;
        logUnmatched = savedLogUnmatched;
        outdateSimulators();
    }
}
