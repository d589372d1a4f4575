package org.mcaixi.experiments.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcaixi.envs.Host;
import org.mcaixi.envs.World;
import org.mcaixi.experiments.study.Estimate;
import org.mcaixi.random.SplitMix;

/** What each rule does, and what it earns. */
class HostRuleTest {
    private static final int SEEDS = 100;

    /** The actions of a rule that sees these values of its first field in turn. */
    private static String actions(Host host, double... seen) {
        HostRule rule = HostRule.of(host, new SplitMix(0));
        StringBuilder actions = new StringBuilder();
        for (double field : seen) {
            int action = rule.act();
            rule.observe(action, new double[] {field}, 0);
            actions.append(action);
        }
        return actions.append(rule.act()).toString();
    }

    @Test
    void theBreakerTripsOnThreeFailuresInARowAndProbesAfterTen() {
        assertThat(actions(Host.BREAKER, 2, 2, 1, 2, 2, 0)).isEqualTo("2222222");
        assertThat(actions(Host.BREAKER, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 0))
                .isEqualTo("222" + "1".repeat(10) + "02");
        assertThat(actions(Host.BREAKER, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 2))
                .endsWith("101");
    }

    @Test
    void theLimiterBacksOffOnlyAboveItsTarget() {
        assertThat(actions(Host.LIMITER, 12, 12.01, 9)).isEqualTo("2202");
    }

    @Tag("long")
    @ParameterizedTest
    @EnumSource(Host.class)
    void aHostListsWhatItsRuleAndRandomPlayEarn(Host host) {
        assertEarns(host, false, host.ruleScore());
        assertEarns(host, true, host.randomScore());
    }

    private static void assertEarns(Host host, boolean atRandom, double listed) {
        Estimate score = Estimate.of(LongStream.range(0, SEEDS)
                .mapToDouble(seed -> online(host, atRandom, seed))
                .toArray());
        double rounding = 0.005;
        assertThat(score.mean()).isCloseTo(listed, within(3 * score.standardError() + rounding));
    }

    private static double online(Host host, boolean atRandom, long seed) {
        World world = host.create(seed);
        SplitMix random = new SplitMix(seed);
        HostRule rule = HostRule.of(host, random);
        IntSupplier policy = atRandom ? () -> random.nextInt(world.spec().actions()) : rule::act;
        double total = 0;
        for (long cycle = 0; cycle < host.cycles(); cycle++) {
            int action = policy.getAsInt();
            world.step(action);
            rule.observe(action, world.fields(), world.reward());
            total += world.reward();
        }
        return total / (double) host.cycles();
    }
}
