package org.mcaixi.symbol;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.RecentHistory;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/**
 * Simulates a {@link SymbolModel}: from trees drawn from the posterior, or else by learning each cycle under a mark.
 */
final class SymbolSimulator implements Simulator {
    private final SymbolModel model;
    private final FactorLayout layout;
    private final SymbolTree[] trees;
    private final SplitMix random;
    private final RecentHistory history;
    private final long[] row;

    /** One for each tree, or none for the journal. */
    private final DrawnTree[] drawn;

    /** The reward's tree, if it is learnt, no trajectory changes it, and its rows have no predicates. */
    private final @Nullable FlatTree flat;

    private boolean flatFits;

    /** Whether the flat tree has been walked at this point of the trajectory. */
    private boolean walked;

    private long observation;
    private long rewardCode;
    private int steps;

    SymbolSimulator(SymbolModel model, TreeOptions treeOptions, PoolOptions options, SplitMix random) {
        this.model = model;
        this.layout = model.layout;
        this.trees = model.forest.trees;
        this.random = random;
        this.history = model.history.present().twin();
        this.row = new long[Row.words(layout.depth())];
        this.drawn = new DrawnTree[options.posterior() ? trees.length : 0];
        Arrays.setAll(drawn, index -> new DrawnTree(trees[index], options.horizon(), random));
        boolean flattens = treeOptions.learnt()
                && options.posterior()
                && layout.wholeReward()
                && layout.predicates().isEmpty();
        this.flat = flattens ? new FlatTree(trees[0], layout.coding()) : null;
    }

    @Override
    public void synchronize() {
        history.copyFrom(model.history.present());
        flatFits = flat != null && flat.refresh();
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
        describeNext();
    }

    private void describeNext() {
        layout.describe(row, history, 0);
        walked = false;
    }

    @Override
    public double expectedReward(int action) {
        if (flat == null || !flatFits) {
            layout.setAction(row, history, action);
            return trees[0].expectation(row);
        }
        if (!walked) {
            flat.walk(row);
            walked = true;
        }
        return flat.expectation(action);
    }

    @Override
    public void step(int action) {
        layout.setAction(row, history, action);
        for (int index = 0; index < trees.length; index++) {
            row[trees[index].factor.word] |= draw(index, action) << trees[index].factor.shift;
        }
        if (drawn.length == 0) {
            model.forest.learnWithReservedRoom(row);
        }
        observation = row[Row.OBSERVATION];
        rewardCode = row[Row.REWARD];
        history.imagine(action, observation, rewardCode);
        steps++;
        describeNext();
    }

    private long draw(int tree, int action) {
        if (tree == 0 && flat != null && walked) {
            return flat.draw(action, drawn[0]);
        }
        return drawn.length == 0 ? trees[tree].draw(row, random) : drawn[tree].draw(row);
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
    public long branchOf(long code) {
        return code & -1L << trees[0].bands.lowBits();
    }

    @Override
    public void end() {
        if (drawn.length == 0) {
            model.forest.revert();
        }
        history.forget(steps);
        steps = 0;
    }
}
