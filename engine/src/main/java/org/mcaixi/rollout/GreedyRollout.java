package org.mcaixi.rollout;

import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/** Takes the action of the highest expected reward, ties broken at random. */
record GreedyRollout(int actions, Simulator simulator, SplitMix random) implements Rollout {
    @Override
    public int draw() {
        int best = 0;
        int ties = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < actions; action++) {
            double reward = simulator.expectedReward(action);
            if (reward > highest) {
                highest = reward;
                best = action;
                ties = 1;
            } else if (reward == highest && random.nextInt(++ties) == 0) {
                best = action;
            }
        }
        return best;
    }
}
