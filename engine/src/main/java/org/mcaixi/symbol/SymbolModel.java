package org.mcaixi.symbol;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.model.Model;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.RevertibleHistory;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/** A factored model of the environment whose factors are {@link SymbolTree}s. */
public final class SymbolModel implements Model {
    final FactorLayout layout;
    final FactorForest forest;
    final RevertibleHistory history;
    private final TreeOptions treeOptions;
    private final PoolOptions options;
    private final long[] row;

    /** @throws IllegalArgumentException if the budget is too small for one cycle, or too large for the heap */
    public SymbolModel(FactorLayout layout, TreeOptions treeOptions, PoolOptions options) {
        this.layout = layout;
        this.treeOptions = treeOptions;
        this.options = options;
        this.row = new long[Row.words(layout.depth())];
        this.forest = new FactorForest(layout.factors(), row.length, layout.coding(), treeOptions, options);
        this.history = new RevertibleHistory(layout.coding(), Row.recentBits(row), options.horizon());
    }

    @Override
    public double learn(int action, long observation, long rewardCode) {
        prepareToLearn(action, observation, rewardCode);
        return learnPrepared(action, observation, rewardCode);
    }

    @Override
    public void prepareToLearn(int action, long observation, long rewardCode) {
        describe(action, observation, rewardCode);
    }

    @Override
    public double learnPrepared(int action, long observation, long rewardCode) {
        double probability = forest.learn(row);
        pass(action, observation, rewardCode);
        return probability;
    }

    @Override
    public double probability(int action, long observation, long rewardCode) {
        return forest.probability(describe(action, observation, rewardCode));
    }

    private long[] describe(int action, long observation, long rewardCode) {
        layout.describe(row, history.present(), action);
        row[Row.OBSERVATION] = observation;
        row[Row.REWARD] = rewardCode;
        return row;
    }

    @Override
    public void pass(int action, long observation, long rewardCode) {
        history.present().add(action, observation, rewardCode);
    }

    @Override
    public void beginEpisode(long observation) {
        pass(0, observation, layout.coding().firstCode());
    }

    @Override
    public double logProbability() {
        return forest.logProbability();
    }

    @Override
    public Simulator newSimulator(SplitMix random) {
        return new SymbolSimulator(this, treeOptions, options, random);
    }

    @Override
    public Model copy() {
        SymbolModel copy = new SymbolModel(layout, treeOptions, options);
        copy.forest.copyFrom(forest);
        copy.history.present().copyFrom(history.present());
        return copy;
    }

    @Override
    public long nodes() {
        return forest.nodes();
    }

    @Override
    public long bytes() {
        return forest.bytes();
    }

    @Override
    public boolean isFull() {
        return forest.isFull();
    }

    @Override
    public void mark() {
        forest.mark();
        history.mark();
    }

    @Override
    public void revert() {
        forest.revert();
        history.revert();
    }

    @Override
    public void commit() {
        forest.commit();
        history.commit();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        forest.write(out);
        history.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        forest.read(in);
        history.read(in);
    }
}
