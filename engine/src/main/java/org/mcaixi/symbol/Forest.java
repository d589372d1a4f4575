package org.mcaixi.symbol;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcaixi.io.ContainerException;
import org.mcaixi.memory.PageSupply;
import org.mcaixi.memory.PagedWords;
import org.mcaixi.model.Coding;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Revertible;

/**
 * A tree for each factor of a row, with the examples that they have learnt. The trees are a function of the examples
 * alone, so the examples are what is saved and copied.
 *
 * <p>Learnt trees are grown afresh each time the examples have grown by an eighth, though not while a mark is open.
 * When there is no room for another example the forest is <em>full</em>, and from then on only predicts.
 */
final class Forest implements Revertible {
    private static final int FIRST_GROWTH = 8;
    private static final int GROWTH_DIVISOR = 8;
    private static final int MARK_WORDS = 3;

    final SymbolTree[] trees;

    private final Store store;
    private final Examples examples;
    private final Nodes nodes;
    private final @Nullable Grower grower;
    private final long[] scratchRow;

    /** The words at the store's start that name the roots and the priors. */
    private final int fixedWords;

    /** A real row, and those that a simulator may learn after it; and the most words that they can take. */
    private final int rowsAhead;

    private final long wordsAhead;

    private long[] marks = new long[4 * MARK_WORDS];
    private int markWords;
    private int grownFrom;
    private boolean full;
    private double logProbability;

    /** @throws IllegalArgumentException if the budget is too small for one row, or too large for the heap */
    Forest(List<Factor> factors, int rowWords, Coding coding, Rules rules, PoolOptions options) {
        PageSupply supply =
                new PageSupply(options.budget() == 0 ? PageSupply.UNLIMITED : options.budget(), options.reserve());
        long levels = factors.stream()
                .mapToLong(factor -> factor.questions.length + 1)
                .sum();
        this.store = new Store(supply);
        this.examples = new Examples(supply, rowWords);
        this.rowsAhead = 1 + (options.posterior() ? 0 : options.horizon());
        this.wordsAhead =
                rowsAhead * levels * (rules.learnt() ? Tallies.ENTRY_WORDS : Nodes.WORDS + 2 * Tallies.ENTRY_WORDS);
        long firstWords = 2 + wordsAhead + factors.size() * (2L + Nodes.WORDS);
        if (!store.ensureRoom(firstWords) || !examples.ensureRoom(rowsAhead)) {
            long pages = PagedWords.pagesFor(firstWords) + PagedWords.pagesFor(rowsAhead * (rowWords + 1L));
            throw new IllegalArgumentException("memory must be at least " + (pages * PageSupply.PAGE_BYTES / 1024 + 1)
                    + " KiB for each model with these settings, but there is less");
        }
        this.nodes = new Nodes(store);
        this.trees = factors.stream()
                .map(factor -> new SymbolTree(factor, rules, options.horizon(), store, nodes, examples))
                .toArray(SymbolTree[]::new);
        this.fixedWords = store.size();
        this.scratchRow = new long[rowWords];
        this.grower = rules.learnt() ? new Grower(store, examples, rowWords, coding) : null;
        if (grower != null) {
            regrow(grower);
        }
    }

    /** Learns a real row, and returns the probability that its symbols had. */
    double learn(long[] row) {
        full = full || !examples.ensureRoom(rowsAhead) || !store.ensureRoom(wordsAhead);
        double probability = full || !isValid(row) ? probability(row) : imagine(row);
        logProbability += Math.log(probability);
        regrowIfDue();
        return probability;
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
    double imagine(long[] row) {
        return teachTrees(row, examples.add(row));
    }

    private double teachTrees(long[] row, int example) {
        double probability = 1;
        for (SymbolTree tree : trees) {
            probability *= tree.learn(row, example);
        }
        return probability;
    }

    double probability(long[] row) {
        double probability = isValid(row) ? 1 : 0;
        for (SymbolTree tree : trees) {
            probability *= tree.probability(row, tree.factor.symbolIn(row[tree.factor.word]));
        }
        return probability;
    }

    private void regrowIfDue() {
        if (grower != null && !store.isMarked() && examples.size() >= nextGrowth(grownFrom)) {
            regrow(grower);
        }
    }

    private static int nextGrowth(int last) {
        return last + Math.max(FIRST_GROWTH, last / GROWTH_DIVISOR);
    }

    private void regrow(Grower with) {
        while (nextGrowth(grownFrom) <= examples.size()) {
            grownFrom = nextGrowth(grownFrom);
        }
        store.truncate(1);
        store.allocate(fixedWords - 1);
        for (SymbolTree tree : trees) {
            with.grow(tree, grownFrom, wordsAhead + (long) trees.length * Nodes.WORDS);
        }
        relearn();
    }

    private void relearn() {
        for (int example = 0; example < examples.size(); example++) {
            if (!store.ensureRoom(wordsAhead)) {
                full = true;
                return;
            }
            examples.copyTo(example, scratchRow);
            teachTrees(scratchRow, example);
        }
    }

    /** Builds the trees of a new forest from the examples that it has been given. */
    private void restore(boolean wasFull, double savedLogProbability) {
        full = wasFull;
        logProbability = savedLogProbability;
        if (grower == null) {
            relearn();
        } else {
            regrow(grower);
        }
    }

    double logProbability() {
        return logProbability;
    }

    boolean isFull() {
        return full;
    }

    long nodes() {
        return nodes.count();
    }

    long bytes() {
        return (long) store.size() * Long.BYTES + examples.bytes();
    }

    @Override
    public void mark() {
        if (markWords == marks.length) {
            marks = Arrays.copyOf(marks, 2 * markWords);
        }
        marks[markWords++] = store.mark();
        marks[markWords++] = (long) examples.size() << 1 | (full ? 1 : 0);
        marks[markWords++] = Double.doubleToRawLongBits(logProbability);
    }

    @Override
    public void revert() {
        markWords -= MARK_WORDS;
        store.revert(marks[markWords]);
        examples.truncate((int) (marks[markWords + 1] >>> 1));
        full = (marks[markWords + 1] & 1) == 1;
        logProbability = Double.longBitsToDouble(marks[markWords + 2]);
    }

    @Override
    public void commit() {
        markWords -= MARK_WORDS;
        store.commit();
        regrowIfDue();
    }

    /** Makes a forest that has learnt nothing equal to another. */
    void copyFrom(Forest source) {
        if (!examples.ensureRoom(source.examples.size() + rowsAhead - 1)) {
            throw new IllegalStateException(
                    "the heap has no room for a copy of " + source.bytes() + " bytes; raise -Xmx");
        }
        for (int example = 0; example < source.examples.size(); example++) {
            source.examples.copyTo(example, scratchRow);
            examples.add(scratchRow);
        }
        restore(source.full, source.logProbability);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(examples.size());
        for (int example = 0; example < examples.size(); example++) {
            for (int word = 0; word < scratchRow.length; word++) {
                out.writeLong(examples.word(example, word));
            }
        }
        out.writeBoolean(full);
        out.writeDouble(logProbability);
    }

    @Override
    public void read(DataInput in) throws IOException {
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            for (int word = 0; word < scratchRow.length; word++) {
                scratchRow[word] = in.readLong();
            }
            if (!isValid(scratchRow)) {
                throw ContainerException.corrupt("a cycle is outside its spec");
            }
            if (!examples.ensureRoom(rowsAhead)) {
                throw beyondHeap();
            }
            examples.add(scratchRow);
        }
        boolean wasFull = in.readBoolean();
        restore(wasFull, in.readDouble());
        if (full && !wasFull) {
            throw beyondHeap();
        }
    }

    private IOException beyondHeap() {
        return new IOException("the snapshot's model needs more than the " + (bytes() >> 20)
                + " MiB that there is room for; raise -Xmx");
    }
}
