package org.mcaixi.symbol;

import java.util.Arrays;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Simulator;
import org.mcaixi.model.Trail;
import org.mcaixi.random.SplitMix;

/**
 * Simulates a {@link SymbolModel}: from trees drawn from the posterior, or else by learning each cycle under a mark.
 */
final class SymbolSimulator implements Simulator {
    private final SymbolModel model;
    private final Layout layout;
    private final SymbolTree[] trees;
    private final SplitMix random;
    private final Trail trail;
    private final long[] row;

    /** One for each tree, or none for the journal. */
    private final DrawnTree[] drawn;

    private long observation;
    private long rewardCode;
    private int steps;

    SymbolSimulator(SymbolModel model, PoolOptions options, SplitMix random) {
        this.model = model;
        this.layout = model.layout;
        this.trees = model.forest.trees;
        this.random = random;
        this.trail = model.trail.present().twin();
        this.row = new long[Row.words(layout.depth())];
        this.drawn = new DrawnTree[options.posterior() ? trees.length : 0];
        Arrays.setAll(drawn, index -> new DrawnTree(trees[index], options.horizon(), random));
    }

    @Override
    public void synchronize() {
        trail.copyFrom(model.trail.present());
    }

    @Override
    public void begin() {
        if (drawn.length == 0) {
            model.forest.mark();
        }
        long key = random.nextLong();
        for (DrawnTree tree : drawn) {
            tree.redraw(key);
        }
        layout.describe(row, trail, 0);
    }

    @Override
    public double expectedReward(int action) {
        layout.setAction(row, trail, action);
        return trees[0].expectation(row);
    }

    @Override
    public void step(int action) {
        layout.setAction(row, trail, action);
        for (int index = 0; index < trees.length; index++) {
            long symbol = drawn.length == 0 ? trees[index].draw(row, random) : drawn[index].draw(row);
            row[trees[index].factor.word] |= symbol << trees[index].factor.shift;
        }
        if (drawn.length == 0) {
            model.forest.imagine(row);
        }
        observation = row[Row.OBSERVATION];
        rewardCode = row[Row.REWARD];
        trail.imagine(action, observation, rewardCode);
        steps++;
        layout.describe(row, trail, 0);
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
        if (drawn.length == 0) {
            model.forest.revert();
        }
        trail.forget(steps);
        steps = 0;
    }
}
