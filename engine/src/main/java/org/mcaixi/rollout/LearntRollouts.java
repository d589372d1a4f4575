package org.mcaixi.rollout;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.model.Coding;
import org.mcaixi.model.RevertibleHistory;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.symbol.ActionTree;

/** Plays rollouts as a context tree predicts that the planner itself would. */
public final class LearntRollouts extends HistoryRollouts {
    private final Coding coding;
    private final int horizon;
    private final ActionTree tree;

    public LearntRollouts(Coding coding, int horizon, ActionTree tree) {
        super(new RevertibleHistory(coding, tree.span(), horizon));
        this.coding = coding;
        this.horizon = horizon;
        this.tree = tree;
    }

    @Override
    public void observe(int action, long observation, long rewardCode, boolean planned) {
        if (planned) {
            tree.learn(history.present(), action);
        }
        super.observe(action, observation, rewardCode, planned);
    }

    @Override
    public Rollout newRollout(Simulator simulator, SplitMix random) {
        long[] row = tree.newRow();
        return new HistoryRollout() {
            @Override
            public int draw() {
                return tree.draw(simulated, row, random);
            }

            @Override
            public double probability(int action) {
                return tree.probability(simulated, row, action);
            }
        };
    }

    @Override
    public Rollouts copy() {
        LearntRollouts copy = new LearntRollouts(coding, horizon, tree.copy());
        copy.history.present().copyFrom(history.present());
        return copy;
    }

    @Override
    public long bytes() {
        return tree.bytes();
    }

    @Override
    public void mark() {
        super.mark();
        tree.mark();
    }

    @Override
    public void revert() {
        super.revert();
        tree.revert();
    }

    @Override
    public void commit() {
        super.commit();
        tree.commit();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        super.write(out);
        tree.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        super.read(in);
        tree.read(in);
    }
}
