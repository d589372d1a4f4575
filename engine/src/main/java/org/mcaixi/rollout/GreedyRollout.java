package org.mcaixi.rollout;

import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/** Takes an action of the highest expected reward, ties broken at random. */
final class GreedyRollout implements Rollout {
    /**
     * Rewards closer than this share of their range are tied. Where no action pays, the prior alone parts them, and
     * every rollout would take the same one: the least tried.
     */
    private static final double TIE = 0.01;

    private final Simulator simulator;
    private final SplitMix random;
    private final double tolerance;
    private final double[] rewards;
    private final int[] tied;

    GreedyRollout(int actions, double rewardRange, Simulator simulator, SplitMix random) {
        this.simulator = simulator;
        this.random = random;
        this.tolerance = TIE * rewardRange;
        this.rewards = new double[actions];
        this.tied = new int[actions];
    }

    @Override
    public int draw() {
        double highest = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < rewards.length; action++) {
            rewards[action] = simulator.expectedReward(action);
            highest = Math.max(highest, rewards[action]);
        }
        int ties = 0;
        for (int action = 0; action < rewards.length; action++) {
            tied[ties] = action;
            ties += rewards[action] >= highest - tolerance ? 1 : 0;
        }
        return tied[random.nextInt(ties)];
    }
}
