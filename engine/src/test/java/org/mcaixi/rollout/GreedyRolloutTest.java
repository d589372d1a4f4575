package org.mcaixi.rollout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

class GreedyRolloutTest {
    private static final int DRAWS = 10_000;

    private record Means(double... rewards) implements Simulator {
        @Override
        public double expectedReward(int action) {
            return rewards[action];
        }

        @Override
        public void begin() {}

        @Override
        public void step(int action) {}

        @Override
        public long observation() {
            return 0;
        }

        @Override
        public long rewardCode() {
            return 0;
        }

        @Override
        public void end() {}
    }

    private static double[] shares(double... means) {
        Rollout rollout = new GreedyRollout(means.length, 100, new Means(means), new SplitMix(1));
        double[] shares = new double[means.length];
        for (int draw = 0; draw < DRAWS; draw++) {
            shares[rollout.draw()] += 1.0 / DRAWS;
        }
        return shares;
    }

    @Test
    void takesTheBestAction() {
        assertThat(shares(-3, 7, 5.9)).containsExactly(new double[] {0, 1, 0}, within(1e-9));
    }

    @Test
    void sharesItsDrawsAmongThoseWithinAHundredthOfTheRangeOfIt() {
        assertThat(shares(6.1, 5.9, 7, -3)).containsExactly(new double[] {0.5, 0, 0.5, 0}, within(0.02));
    }
}
