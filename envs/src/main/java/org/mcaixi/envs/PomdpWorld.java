package org.mcaixi.envs;

import org.mcaixi.Settings;
import org.mcaixi.Spec;
import org.mcaixi.envs.pomdp.Pomdp;
import org.mcaixi.envs.pomdp.Restarts;

/** Plays a {@link Pomdp} as one endless life. */
final class PomdpWorld extends World {
    private static final int CYCLES_OF_CONTEXT = 8;
    private static final int MIN_DEPTH = 32;
    private static final int MIN_HORIZON = 4;
    private static final int MAX_HORIZON = 12;

    private final Pomdp model;
    private final Restarts restarts;
    private int state;
    private int seen;

    PomdpWorld(Pomdp model, Restarts restarts, long seed) {
        super(model.spec(), seed);
        this.model = model;
        this.restarts = restarts;
        this.state = model.drawStart(random);
    }

    /** More states tend to mean longer ways to a reward. */
    static Settings settings(Pomdp model, Spec spec) {
        int cycleBits = spec.actionBits() + spec.observationBits() + spec.rewardBits();
        int stateBits = Integer.SIZE - Integer.numberOfLeadingZeros(model.states() - 1);
        return Settings.defaults()
                .with("depth", Integer.toString(Math.max(MIN_DEPTH, CYCLES_OF_CONTEXT * cycleBits)))
                .with("horizon", Integer.toString(Math.max(MIN_HORIZON, Math.min(MAX_HORIZON, 3 + stateBits))))
                .with("epsilon", "0.99")
                .with("decay", "0.9999");
    }

    @Override
    double play(int action) {
        int from = state;
        boolean restarting = restarts.restartsFrom(from);
        state = restarting ? model.drawStart(random) : model.drawNext(action, from, random);
        seen = model.drawObservation(action, state, random);
        return restarting ? model.drawRewardForStaying(action, from, random) : model.reward(action, from, state, seen);
    }

    @Override
    long observe() {
        return seen;
    }

    @Override
    public String render() {
        return "state " + model.stateName(state);
    }

    @Override
    int[] state() {
        return new int[] {state};
    }

    @Override
    int[] stateBounds() {
        return new int[] {model.states()};
    }

    @Override
    void setState(int[] saved) {
        state = saved[0];
    }
}
