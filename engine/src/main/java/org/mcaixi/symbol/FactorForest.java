package org.mcaixi.symbol;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.mcaixi.io.ContainerException;
import org.mcaixi.memory.PageSupply;
import org.mcaixi.memory.PagedWords;
import org.mcaixi.model.Coding;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Revertible;

/**
 * A tree for each factor of a row, with the rows that they have learnt. The trees are a function of the rows and a
 * {@link RegrowthState}, so those are what is saved and copied.
 *
 * <p>After each row a {@link RegrowthScheduler} does a little work on the trees that will replace these. That work
 * waits while a mark is open, so it never has to be undone. The forest is <em>full</em> from when it is refused memory
 * until it gets it, and meanwhile forgets its oldest rows to make room.
 */
final class FactorForest implements Revertible {
    private static final int MARK_WORDS = 4;
    private static final int AMPLE_JOURNAL_WORDS = 1 << 16;

    final SymbolTree[] trees;

    private final Rows rows;
    private final TreeGeneration live;
    private final JournaledStore nextStore;
    private final BlockBudget budget;
    private final RegrowthScheduler scheduler;
    private final long[] scratchRow;

    private long[] marks = new long[4 * MARK_WORDS];
    private int markWords;
    private int deferredCycles;
    private double logProbability;

    /** @throws IllegalArgumentException if the budget is too small for one row, or too large for the heap */
    FactorForest(List<Factor> factors, int rowWords, Coding coding, TreeOptions treeOptions, PoolOptions options) {
        BlockPool blocks = new BlockPool(options.budget(), options.reserve());
        long levels = factors.stream()
                .mapToLong(factor -> factor.questions.length + 1)
                .sum();
        int rowsAhead = 1 + (options.posterior() ? 0 : options.horizon());
        long wordsPerRow =
                levels * (treeOptions.learnt() ? Tallies.ENTRY_WORDS : Nodes.WORDS + 2 * Tallies.ENTRY_WORDS);
        long wordsAhead = Math.max(Nodes.WORDS, rowsAhead * wordsPerRow);
        requireRoom(blocks, 2 + wordsAhead + factors.size() * (2L + Nodes.WORDS), rowsAhead * (rowWords + 1L));
        this.rows = new Rows(blocks, rowWords);
        JournaledStore liveStore = new JournaledStore(blocks, blocks.firstLength(AMPLE_JOURNAL_WORDS));
        this.live = new TreeGeneration(factors, treeOptions, options.horizon(), liveStore, rows);
        this.trees = live.trees;
        this.nextStore = new JournaledStore(blocks, 0);
        this.budget = new BlockBudget(blocks, rows, live.store, nextStore, rowsAhead, wordsAhead);
        this.scratchRow = new long[rowWords];
        TreeGeneration next = new TreeGeneration(factors, treeOptions, options.horizon(), nextStore, rows);
        TreeGrower grower =
                treeOptions.learnt() ? new TreeGrower(next.examples, coding, treeOptions.concentration()) : null;
        this.scheduler = new RegrowthScheduler(rows, live, new Regrowth(next, grower), budget, treeOptions.learnt());
        scheduler.restore(RegrowthState.FIRST);
    }

    private static void requireRoom(BlockPool blocks, long storeWords, long rowWords) {
        long needed = BlockPool.holding(storeWords) + BlockPool.holding(rowWords) + BlockBudget.TO_BEGIN;
        if (!blocks.ensure(needed)) {
            long bytes = PagedWords.pagesFor(needed << BlockPool.SHIFT) * PageSupply.PAGE_BYTES;
            throw new IllegalArgumentException("memory must be at least " + (bytes / 1024 + 1)
                    + " KiB for each model with these settings, but there is less");
        }
    }

    /** Learns a real row, and returns the probability that its symbols had. */
    double learn(long[] row) {
        double probability = isValid(row) && budget.allowsRow() ? learnWithReservedRoom(row) : probability(row);
        logProbability += Math.log(probability);
        deferredCycles++;
        advanceUnlessMarked();
        return probability;
    }

    private void advanceUnlessMarked() {
        if (markWords == 0) {
            scheduler.advance(deferredCycles);
            deferredCycles = 0;
        }
    }

    /** Expectimax also tries the reward codes that name no reward. */
    private boolean isValid(long[] row) {
        for (SymbolTree tree : trees) {
            if (Long.compareUnsigned(tree.factor.symbolIn(row[tree.factor.word]), tree.factor.largest) > 0) {
                return false;
            }
        }
        return true;
    }

    /** Learns a row for which room has been kept. */
    double learnWithReservedRoom(long[] row) {
        return live.teach(row, rows.add(row));
    }

    double probability(long[] row) {
        double probability = isValid(row) ? 1 : 0;
        for (SymbolTree tree : trees) {
            probability *= tree.probability(row, tree.factor.symbolIn(row[tree.factor.word]));
        }
        return probability;
    }

    double logProbability() {
        return logProbability;
    }

    boolean isFull() {
        return budget.refused() > 0;
    }

    RegrowthState regrowthState() {
        return scheduler.state();
    }

    long nodes() {
        return live.nodes.count();
    }

    long bytes() {
        return ((long) live.store.size() + nextStore.size()) * Long.BYTES + rows.bytes();
    }

    @Override
    public void mark() {
        if (markWords == marks.length) {
            marks = Arrays.copyOf(marks, 2 * markWords);
        }
        marks[markWords++] = live.store.mark();
        marks[markWords++] = (long) rows.size() << 32 | deferredCycles;
        marks[markWords++] = budget.refused();
        marks[markWords++] = Double.doubleToRawLongBits(logProbability);
    }

    @Override
    public void revert() {
        markWords -= MARK_WORDS;
        live.store.revert(marks[markWords]);
        rows.keepOldest((int) (marks[markWords + 1] >>> 32));
        deferredCycles = (int) marks[markWords + 1];
        budget.setRefused(marks[markWords + 2]);
        logProbability = Double.longBitsToDouble(marks[markWords + 3]);
    }

    @Override
    public void commit() {
        markWords -= MARK_WORDS;
        live.store.commit();
        advanceUnlessMarked();
    }

    /** Makes a forest that has learnt nothing equal to another. */
    void copyFrom(FactorForest source) {
        rows.startAt(source.rows.start());
        boolean fits = true;
        for (int example = 0; example < source.rows.size() && fits; example++) {
            source.live.examples.copyTo(example, scratchRow);
            fits = addRow(scratchRow);
        }
        if (!fits || !scheduler.restore(source.regrowthState())) {
            throw new IllegalStateException(
                    "the heap has no room for a copy of " + source.bytes() + " bytes; raise -Xmx");
        }
        logProbability = source.logProbability;
    }

    private boolean addRow(long[] row) {
        boolean fits = budget.allowsRowWithoutTrees();
        if (fits) {
            rows.add(row);
        }
        return fits;
    }

    /**
     * Writes the rows. Version 1 began with their number, so a negative first field marks the later form.
     *
     * <pre>
     *   from version 2  i32, the complement of where the oldest row starts in its block of 1,024 words
     *   u32 n, and n {@link Row}s of u64 words, each with max(1, ceil(D / 64)) words of context. A rollout policy's
     *                   rows have the action in place of the observation. Version 1 has no exemplars
     *   version 1       bool is full
     *   from version 2  a {@link RegrowthState}
     *   f64 log probability
     * </pre>
     */
    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(~rows.start());
        out.writeInt(rows.size());
        for (int example = 0; example < rows.size(); example++) {
            for (int word = 0; word < scratchRow.length; word++) {
                out.writeLong(rows.get(example, word));
            }
        }
        regrowthState().write(out);
        out.writeDouble(logProbability);
    }

    @Override
    public void read(DataInput in) throws IOException {
        int first = in.readInt();
        boolean version1 = first >= 0;
        if (~first >= BlockPool.WORDS) {
            throw ContainerException.corrupt("its cycles start outside their block");
        }
        rows.startAt(version1 ? 0 : ~first);
        readRows(in, version1 ? first : in.readInt());
        RegrowthState state = version1
                ? RegrowthState.ofVersion1(rows.size(), in.readBoolean())
                : RegrowthState.read(in, rows.size());
        logProbability = in.readDouble();
        if (!scheduler.restore(state)) {
            throw beyondHeap();
        }
    }

    private void readRows(DataInput in, int count) throws IOException {
        for (int remaining = count; remaining > 0; remaining--) {
            for (int word = 0; word < scratchRow.length; word++) {
                scratchRow[word] = in.readLong();
            }
            if (!isValid(scratchRow) || !scheduler.canKeep(scratchRow)) {
                throw ContainerException.corrupt("a cycle is outside its spec");
            }
            if (!addRow(scratchRow)) {
                throw beyondHeap();
            }
        }
    }

    private IOException beyondHeap() {
        return new IOException("the snapshot's model needs more than the " + (bytes() >> 20)
                + " MiB that there is room for; raise -Xmx");
    }
}
