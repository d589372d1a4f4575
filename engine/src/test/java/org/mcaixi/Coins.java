package org.mcaixi;

import java.util.random.RandomGenerator;
import org.mcaixi.spi.HostModel;
import org.mcaixi.spi.Past;

/** A host's hypothesis: the observation is uniform, and the reward is the greatest with some chance, else the least. */
public record Coins(Spec spec, double chance) implements HostModel {
    @Override
    public double probability(Past past, int action, long observation, double reward) {
        return (reward == spec.maxReward() ? chance : reward == spec.minReward() ? 1 - chance : 0)
                / (1 << spec.observationBits());
    }

    @Override
    public long drawObservation(Past past, int action, RandomGenerator random) {
        return random.nextInt(1 << spec.observationBits());
    }

    @Override
    public double drawReward(Past past, int action, long observation, RandomGenerator random) {
        return random.nextDouble() < chance ? spec.maxReward() : spec.minReward();
    }
}
