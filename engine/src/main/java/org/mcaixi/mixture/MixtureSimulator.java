package org.mcaixi.mixture;

import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/** Follows one of a mixture's models for each trajectory. */
final class MixtureSimulator implements Simulator {
    private final Simulator[] simulators;
    private final double[] liveWeights;
    private final double[] weights;
    private final SplitMix random;
    private Simulator chosen;

    /** @param liveWeights the mixture's own, which are right just after it has prepared for simulation */
    MixtureSimulator(Simulator[] simulators, double[] liveWeights, SplitMix random) {
        this.simulators = simulators;
        this.liveWeights = liveWeights;
        this.weights = new double[liveWeights.length];
        this.random = random;
        this.chosen = simulators[0];
    }

    @Override
    public void synchronize() {
        System.arraycopy(liveWeights, 0, weights, 0, weights.length);
        for (Simulator simulator : simulators) {
            simulator.synchronize();
        }
    }

    @Override
    public void begin() {
        int index = 0;
        for (double rest = random.nextDouble() - weights[0]; rest >= 0 && index < weights.length - 1; ) {
            rest -= weights[++index];
        }
        chosen = simulators[index];
        chosen.begin();
    }

    @Override
    public double expectedReward(int action) {
        return chosen.expectedReward(action);
    }

    @Override
    public void step(int action) {
        chosen.step(action);
    }

    @Override
    public long observation() {
        return chosen.observation();
    }

    @Override
    public long rewardCode() {
        return chosen.rewardCode();
    }

    @Override
    public void end() {
        chosen.end();
    }
}
