package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.auto.steps.Inputs;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/** Thompson sampling on recent rewards, in bandits where one arm pays 1 more than the others, under noise. */
class RecentRewardsTest {
    private static final int ARMS = 4;
    private static final int CYCLES = 20_000;
    private static final int[] NO_CONTEXT = {};

    private static RecentRewards recent(List<FieldSpec> fields) {
        return new RecentRewards(new Inputs(EnvironmentSpec.ofFields(ARMS, fields)), ARMS);
    }

    /** The share of cycles in which it drew the best arm, which moves on every so many. */
    private static double hits(int period, boolean episodes, double scale, double offset) {
        SplitMix random = new SplitMix(1);
        RecentRewards recent = recent(List.of());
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
            recent.draw(NO_CONTEXT, random, draws);
            int arm = all.best(draws, random);
            hits += arm == best ? 1 : 0;
            recent.see(NO_CONTEXT, arm, offset + scale * ((arm == best ? 1 : 0) + 0.5 * random.nextGaussian()), true);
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

    @Test
    void findsTheOneInputThatTheBestArmDependsOn() {
        SplitMix random = new SplitMix(1);
        RecentRewards recent = recent(List.of(FieldSpec.discrete("noise", 8), FieldSpec.discrete("kind", ARMS)));
        ActionMask all = new ActionMask(ARMS);
        int hits = 0;
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            int[] context = {random.nextInt(8), random.nextInt(ARMS)};
            int arm = all.best(recent.draw(context, random, new double[ARMS]), random);
            boolean hit = arm == (context[1] + cycle / 2000) % ARMS;
            hits += hit ? 1 : 0;
            recent.see(context, arm, (hit ? 1 : 0) + 0.5 * random.nextGaussian(), true);
        }

        assertThat(hits).isGreaterThan(CYCLES * 8 / 10);
    }

    @ParameterizedTest
    @CsvSource({"1e-12,0", "1e25,0", "1,-1e6"})
    void theRewardsUnitAndOriginDoNotMatter(double scale, double offset) {
        assertThat(hits(500, false, scale, offset)).isCloseTo(hits(500, false, 1, 0), within(0.03));
    }

    @Test
    void withoutDriftTheDrawsCentreOnEachArmsMean() {
        SplitMix random = new SplitMix(1);
        RecentRewards recent = recent(List.of());
        double[] means = new double[ARMS];
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            double reward = cycle % ARMS + random.nextGaussian();
            recent.see(NO_CONTEXT, cycle % ARMS, reward, true);
            means[cycle % ARMS] += reward * ARMS / CYCLES;
        }
        double[] draws = new double[ARMS];
        recent.draw(NO_CONTEXT, random, draws);

        assertThat(draws).containsExactly(means, within(0.1));
    }
}
