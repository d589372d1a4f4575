package org.mcaixi.rollout;

import org.mcaixi.model.Coding;
import org.mcaixi.model.RevertibleHistory;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spi.RolloutPolicy;

/** Plays rollouts by the host's policy. */
public final class HostRollouts extends HistoryRollouts {
    private final Coding coding;
    private final int horizon;
    private final RolloutPolicy policy;

    public HostRollouts(Coding coding, int horizon, RolloutPolicy policy) {
        super(new RevertibleHistory(coding, 0, horizon));
        this.coding = coding;
        this.horizon = horizon;
        this.policy = policy;
    }

    @Override
    public Rollout newRollout(Simulator simulator, SplitMix random) {
        return new HistoryRollout() {
            @Override
            public int draw() {
                int action = policy.action(simulated, random);
                if (action < 0 || action >= coding.actions()) {
                    throw new IllegalStateException("a rollout policy's action must be from 0 to "
                            + (coding.actions() - 1) + ", but was " + action);
                }
                return action;
            }
        };
    }

    @Override
    public Rollouts copy() {
        HostRollouts copy = new HostRollouts(coding, horizon, policy);
        copy.history.present().copyFrom(history.present());
        return copy;
    }
}
