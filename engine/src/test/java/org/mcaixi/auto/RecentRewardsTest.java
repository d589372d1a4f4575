package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;

/** Thompson sampling on recent rewards, in bandits where one arm pays 1 more than the others, under noise. */
class RecentRewardsTest {
    private static final int ARMS = 4;
    private static final int CYCLES = 20_000;

    /** The share of cycles in which it drew the best arm, which moves on every so many. */
    private static double hits(int period, boolean episodes, double scale, double offset) {
        SplitMix random = new SplitMix(1);
        RecentRewards recent = new RecentRewards(ARMS);
        ActionMask all = new ActionMask(ARMS);
        double[] draws = new double[ARMS];
        int best = 0;
        int hits = 0;
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            if (cycle % period == 0) {
                best = random.nextInt(ARMS);
                if (episodes) {
                    recent.beginEpisode();
                }
            }
            recent.draw(random, draws);
            int arm = all.best(draws, random);
            hits += arm == best ? 1 : 0;
            recent.see(arm, offset + scale * ((arm == best ? 1 : 0) + 0.5 * random.nextGaussian()), true);
        }
        return (double) hits / CYCLES;
    }

    @Test
    void settlesOnAnArmThatStaysBest() {
        assertThat(hits(CYCLES, false, 1, 0)).isGreaterThan(0.99);
    }

    @Test
    void followsAnArmThatMoves() {
        assertThat(hits(500, false, 1, 0)).isGreaterThan(0.85);
    }

    @Test
    void startsAfreshWithEachEpisodeWhereThatPredictsBetter() {
        assertThat(hits(30, true, 1, 0)).isGreaterThan(hits(30, false, 1, 0) + 0.05);
    }

    @ParameterizedTest
    @CsvSource({"1e-12,0", "1e25,0", "1,-1e6"})
    void theRewardsUnitAndOriginDoNotMatter(double scale, double offset) {
        assertThat(hits(500, false, scale, offset)).isCloseTo(hits(500, false, 1, 0), within(0.03));
    }

    @Test
    void withoutDriftTheDrawsCentreOnEachArmsMean() {
        SplitMix random = new SplitMix(1);
        RecentRewards recent = new RecentRewards(ARMS);
        double[] means = new double[ARMS];
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            double reward = cycle % ARMS + random.nextGaussian();
            recent.see(cycle % ARMS, reward, true);
            means[cycle % ARMS] += reward * ARMS / CYCLES;
        }
        double[] draws = new double[ARMS];
        recent.draw(random, draws);

        assertThat(draws).containsExactly(means, within(0.1));
    }
}
