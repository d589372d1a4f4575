package org.mcaixi.bench.regression;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.mcaixi.bench.regression.Comparison.Limits;

/** Runs the whole rule on simulated forks, whose truth is known. */
class StoppingRuleTest {
    private static final List<String> DOMAINS = Measure.POSTERIOR.environments(List.of());
    private static final int MEASURES = 4;
    private static final int TRIALS = 300;
    private static final StoppingRule DEFAULT = rule(StoppingRule.LOOKS, 0.05);

    private final Random random = new Random(1);

    private static StoppingRule rule(List<Integer> looks, double threshold) {
        return new StoppingRule(looks, new Limits(threshold, threshold));
    }

    /** The compiler's luck falls on all of a fork's domains, and each has 1% of noise besides. */
    private StoppingRule.Forks forks(double luck, ToDoubleFunction<String> slowdown) {
        return fork -> {
            double shared = luck * random.nextGaussian();
            Map<String, Sample> samples = new HashMap<>();
            for (String domain : DOMAINS) {
                double noise = Math.exp(shared + 0.01 * random.nextGaussian());
                samples.put(domain, new Sample(1000, 1000 * slowdown.applyAsDouble(domain) * noise, 0));
            }
            return samples;
        };
    }

    private StoppingRule.Forks allocatingIn(List<Integer> allocatingForks) {
        return fork -> {
            Map<String, Sample> samples = forks(0, domain -> 1).run(fork);
            samples.put("pacman", new Sample(1000, 500, allocatingForks.contains(fork) ? 0.01 : 0));
            return samples;
        };
    }

    private static Comparison compare(StoppingRule rule, StoppingRule.Forks forks) throws IOException {
        return rule.compare(Measure.POSTERIOR, DOMAINS, MEASURES, forks);
    }

    private static double alarmRate(StoppingRule rule, StoppingRule.Forks forks) throws IOException {
        int alarms = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            alarms += compare(rule, forks).verdict().fails() ? 1 : 0;
        }
        return (double) alarms / TRIALS;
    }

    @Test
    void equalBuildsKeepToTheirShareOfAlphaEvenWithNoThreshold() throws IOException {
        StoppingRule strict = rule(StoppingRule.LOOKS, 0);

        // The share is 1.25%, and the rest of the limit is the error of so few trials.
        assertThat(alarmRate(strict, forks(0, domain -> 1))).isLessThan(0.03);
        assertThat(alarmRate(strict, forks(0.1, domain -> 1))).isLessThan(0.03);
    }

    @Test
    void aTenthIsCaughtThroughThreePercentOfLuck() throws IOException {
        assertThat(alarmRate(DEFAULT, forks(0.03, domain -> 1.1))).isGreaterThan(0.95);
    }

    @Test
    void oneSlowDomainFailsThoughTheMeanDoesNot() throws IOException {
        Comparison comparison = compare(DEFAULT, forks(0.01, domain -> domain.equals("tiger") ? 1.2 : 1));

        assertThat(comparison.verdict()).isEqualTo(Verdict.SLOWER);
        assertThat(comparison.overall().verdict()).isEqualTo(Verdict.OK);
        assertThat(comparison.worst().domain()).isEqualTo("tiger");
    }

    @Test
    void aCertainSlowdownFailsOnlyPastTheThreshold() throws IOException {
        StoppingRule.Forks forks = forks(0, domain -> 1.1);

        assertThat(compare(rule(List.of(30), 0.12), forks).verdict()).isEqualTo(Verdict.OK);
        assertThat(compare(rule(List.of(30), 0.08), forks).verdict()).isEqualTo(Verdict.SLOWER);
    }

    @Test
    void aClearVerdictStopsAtTheFirstLook() throws IOException {
        for (Map.Entry<Double, Verdict> truth :
                List.of(Map.entry(0.5, Verdict.FASTER), Map.entry(1.0, Verdict.OK), Map.entry(2.0, Verdict.SLOWER))) {
            Comparison comparison = compare(DEFAULT, forks(0, domain -> truth.getKey()));

            assertThat(comparison.verdict()).isEqualTo(truth.getValue());
            assertThat(comparison.overall().speedup().forks()).isEqualTo(3);
        }
    }

    @Test
    void aSlowdownLostInNoiseTakesEveryForkAndPassesAsUnsure() throws IOException {
        Comparison comparison = compare(
                DEFAULT, fork -> forks(0, domain -> fork % 2 == 0 ? 1.5 : 0.8).run(fork));

        assertThat(comparison.verdict()).isEqualTo(Verdict.UNSURE);
        assertThat(comparison.verdict().fails()).isFalse();
        assertThat(comparison.overall().speedup().forks()).isEqualTo(7);
    }

    @Test
    void aWideIntervalAroundOneIsNotSettled() throws IOException {
        Comparison comparison = compare(
                DEFAULT, fork -> forks(0, domain -> fork % 2 == 0 ? 0.8 : 1.2).run(fork));

        assertThat(comparison.overall().speedup().forks()).isEqualTo(7);
    }

    @Test
    void allocationInMostForksFailsHoweverFast() throws IOException {
        assertThat(compare(DEFAULT, allocatingIn(List.of(0, 2))).verdict()).isEqualTo(Verdict.ALLOCATES);
        assertThat(compare(DEFAULT, allocatingIn(List.of(1))).verdict().fails()).isFalse();
    }

    /** As after a harmless change: the two builds' regrets are drawn apart, and one life in twenty goes astray. */
    private double rewardAlarmRate(double loss) throws IOException {
        List<String> tasks = Measure.REWARD.environments(List.of());
        DoubleSupplier regret = () -> Math.exp(0.12 * random.nextGaussian()) * (random.nextInt(20) == 0 ? 2 : 1);
        StoppingRule.Forks seeds = seed -> tasks.stream()
                .collect(Collectors.toMap(
                        task -> task, task -> new Sample(regret.getAsDouble(), loss * regret.getAsDouble(), 0)));
        StoppingRule rule = rule(StoppingRule.REWARD_LOOKS, 0.05);
        int alarms = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            alarms += rule.compare(Measure.REWARD, tasks, 1, seeds).verdict().fails() ? 1 : 0;
        }
        return (double) alarms / TRIALS;
    }

    @Test
    void otherLuckIsRarelyALossOfRewardAndAFifthMoreRegretIs() throws IOException {
        assertThat(rewardAlarmRate(1)).isLessThan(0.02);
        assertThat(rewardAlarmRate(1.2)).isGreaterThan(0.95);
    }

    @Test
    void aSlowSecondThreadIsNoRegression() throws IOException {
        assertThat(DEFAULT.compare(Measure.THREADS, DOMAINS, 1, forks(0, domain -> 2))
                        .verdict())
                .isEqualTo(Verdict.NONE);
    }
}
