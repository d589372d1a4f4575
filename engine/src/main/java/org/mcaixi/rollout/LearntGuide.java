package org.mcaixi.rollout;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.model.Coding;
import org.mcaixi.model.RealTrail;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.symbol.ActionTree;

/** Plays rollouts as a context tree predicts that the planner itself would. */
public final class LearntGuide extends TrailGuide {
    private final Coding coding;
    private final int horizon;
    private final ActionTree tree;

    public LearntGuide(Coding coding, int horizon, ActionTree tree) {
        super(new RealTrail(coding, tree.span(), horizon));
        this.coding = coding;
        this.horizon = horizon;
        this.tree = tree;
    }

    @Override
    public void see(int action, long observation, long rewardCode, boolean exemplary) {
        if (exemplary) {
            tree.learn(trail.present(), action);
        }
        super.see(action, observation, rewardCode, exemplary);
    }

    @Override
    public Rollout newRollout(Simulator simulator, SplitMix random) {
        long[] row = tree.newRow();
        return new Follower() {
            @Override
            public int draw() {
                return tree.draw(imagined, row, random);
            }

            @Override
            public double probability(int action) {
                return tree.probability(imagined, row, action);
            }
        };
    }

    @Override
    public Guide copy() {
        LearntGuide copy = new LearntGuide(coding, horizon, tree.copy());
        copy.trail.present().copyFrom(trail.present());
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
