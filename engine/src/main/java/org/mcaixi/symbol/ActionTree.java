package org.mcaixi.symbol;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.mcaixi.model.Coding;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.RecentHistory;
import org.mcaixi.model.Revertible;
import org.mcaixi.random.SplitMix;

/** A context tree that predicts an action, as one symbol, from the bits before it. */
public final class ActionTree implements Revertible {
    private final Coding coding;
    private final int depth;
    private final PoolOptions options;
    private final FactorForest forest;
    private final long[] scratch;

    /** @throws IllegalArgumentException if the budget is too small for one cycle, or too large for the heap */
    public ActionTree(Coding coding, int depth, PoolOptions options) {
        int[] questions = IntStream.range(0, depth)
                .map(age -> Row.question(Row.RECENT, age))
                .toArray();
        Factor action = new Factor(
                Row.OBSERVATION, 0, coding.actionBits(), coding.actions() - 1, new int[][] {questions}, null);
        this.coding = coding;
        this.depth = depth;
        this.options = options;
        this.scratch = newRow();
        this.forest =
                new FactorForest(List.of(action), scratch.length, coding, new TreeOptions(false, false, 1, 0), options);
    }

    /** The scratch space that a thread needs to predict. */
    public long[] newRow() {
        return new long[Row.words(depth)];
    }

    /** How many of a history's bits it reads. */
    public int span() {
        return Row.recentBits(scratch);
    }

    public void learn(RecentHistory history, int action) {
        Row.setRecent(scratch, history, 0);
        scratch[Row.OBSERVATION] = action;
        forest.learn(scratch);
    }

    public int draw(RecentHistory history, long[] row, SplitMix random) {
        Row.setRecent(row, history, 0);
        return (int) forest.trees[0].draw(row, random);
    }

    public double probability(RecentHistory history, long[] row, int action) {
        Row.setRecent(row, history, 0);
        return forest.trees[0].probability(row, action);
    }

    public long bytes() {
        return forest.bytes();
    }

    public ActionTree copy() {
        ActionTree copy = new ActionTree(coding, depth, options);
        copy.forest.copyFrom(forest);
        return copy;
    }

    @Override
    public void mark() {
        forest.mark();
    }

    @Override
    public void revert() {
        forest.revert();
    }

    @Override
    public void commit() {
        forest.commit();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        forest.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        forest.read(in);
    }
}
