package org.mcaixi.search;

import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/** The paper's 1-ply rollout planner: uniformly random trajectories, averaged by their first action. */
public final class OnePlyPlanner implements Planner {
    private final Coding coding;
    private final ActionMask mask;
    private final Simulator simulator;
    private final SplitMix random;
    private final int horizon;
    private final ActionValues returns;

    /** @param random the generator that {@code simulator} draws from */
    public OnePlyPlanner(Coding coding, ActionMask mask, Simulator simulator, SplitMix random, int horizon) {
        this.coding = coding;
        this.mask = mask;
        this.simulator = simulator;
        this.random = random;
        this.horizon = horizon;
        this.returns = new ActionValues(coding.actions());
    }

    @Override
    public void restart(long seed) {
        random.setState(seed);
        simulator.synchronize();
        returns.clear();
    }

    @Override
    public void simulate() {
        int firstAction = mask.draw(random);
        try {
            simulator.begin();
            returns.add(firstAction, 1, play(firstAction));
        } finally {
            simulator.end();
        }
    }

    private double play(int firstAction) {
        double sampledReturn = 0;
        for (int step = 0; step < horizon; step++) {
            simulator.step(step == 0 ? firstAction : random.nextInt(coding.actions()));
            long rewardCode = simulator.rewardCode();
            sampledReturn += coding.reward(rewardCode);
            if (coding.ends(rewardCode)) {
                break;
            }
        }
        return sampledReturn;
    }

    @Override
    public void report(ActionValues values) {
        returns.addTo(values);
    }
}
