package org.mcaixi.symbol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.model.Coding;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.random.SplitMix;

class RewardBonusesTest {
    private static final int HORIZON = 3;
    private static final int WINDOW = 10;
    private static final int REWARDS = 4;
    private static final int REFILL = 0;

    /** An age at which trees start to be grown afresh, so that every cycle counts. */
    private static final int CYCLES = IntStream.iterate(0, age -> age + Math.max(8, age / 8))
            .filter(age -> age > 6000)
            .findFirst()
            .orElseThrow();

    private static int[] rewards(IntUnaryOperator rewardAt) {
        return IntStream.range(0, CYCLES).map(rewardAt).toArray();
    }

    /** A larder that yields less and less, until a cycle that pays nothing fills it again. */
    private static int[] larder(long seed) {
        SplitMix random = new SplitMix(seed);
        int[] stock = {0};
        return rewards(cycle -> {
            if (stock[0] <= 0 && random.chance(0.05)) {
                stock[0] = 20;
                return REFILL;
            }
            return stock[0]-- > 0 ? 2 + random.nextInt(2) : 1;
        });
    }

    private static double[] bonuses(int[] rewards, int window) {
        SymbolModel model = new SymbolModel(
                new FactorLayout(Coding.ofRange(1, 0, 0, REWARDS - 1), 0, true, true, true, List.of()),
                new TreeOptions(false, true, 1, window),
                new PoolOptions(HORIZON, true, 0, false));
        Arrays.stream(rewards).forEach(reward -> model.learn(0, 0, reward));
        while (model.forest.regrowthState().regrowing()) {
            model.learn(0, 0, 0);
        }
        assertThat(model.forest.regrowthState().grownFrom()).isEqualTo(CYCLES);
        return IntStream.range(0, REWARDS)
                .mapToDouble(model.forest.trees[0].bonuses::bonus)
                .toArray();
    }

    private static double change(int[] rewards, int cycle) {
        int after = Arrays.stream(rewards, cycle + HORIZON, cycle + HORIZON + WINDOW)
                .sum();
        return after
                - Arrays.stream(rewards, cycle - HORIZON - WINDOW + 1, cycle - HORIZON + 1)
                        .sum();
    }

    private static double plainBonus(int[] rewards, int reward) {
        int[] all = IntStream.range(HORIZON + WINDOW, CYCLES - HORIZON - WINDOW).toArray();
        int[] own = Arrays.stream(all).filter(cycle -> rewards[cycle] == reward).toArray();
        double trend = Arrays.stream(all)
                .mapToDouble(cycle -> change(rewards, cycle))
                .average()
                .orElseThrow();
        double[] changes = Arrays.stream(own)
                .mapToDouble(cycle -> change(rewards, cycle) - trend)
                .toArray();
        long covered = Arrays.stream(own)
                .flatMap(cycle -> IntStream.range(cycle, cycle + WINDOW))
                .distinct()
                .count();
        double mean = Arrays.stream(changes).average().orElseThrow();
        double variance = Arrays.stream(changes)
                .map(each -> Math.pow(each - mean, 2))
                .average()
                .orElseThrow();
        double error = Math.sqrt(variance / ((double) covered / WINDOW - 1));
        return mean * Math.max(0, 1 - Math.pow(3 * error / mean, 2));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4})
    void matchesItsDefinition(long seed) {
        int[] rewards = larder(seed);
        double[] plain = IntStream.range(0, REWARDS)
                .mapToDouble(reward -> plainBonus(rewards, reward))
                .toArray();
        assertThat(bonuses(rewards, WINDOW)).containsExactly(plain, within(1e-9));
        // A refill is followed by 25, and preceded by 10 and what was left of the last one: about 4.
        assertThat(plain[REFILL]).isCloseTo(11, within(2.0));
    }

    @Test
    void noWindowGivesNoBonus() {
        assertThat(bonuses(larder(0), 0)).containsOnly(0);
    }

    @Test
    void neitherChanceNorSteadyProgressGivesABonus() {
        SplitMix random = new SplitMix(1);
        assertThat(bonuses(rewards(cycle -> random.nextInt(REWARDS)), WINDOW)).containsOnly(0);
        assertThat(bonuses(rewards(cycle -> random.nextInt(2) + (random.nextInt(CYCLES) < cycle ? 2 : 0)), WINDOW))
                .containsOnly(0);
    }

    @Test
    void aRewardSeenOnlyAFewTimesHasNone() {
        int[] rewards = rewards(cycle -> cycle % 1000 == 500 ? REFILL : cycle % 1000 > 500 ? 3 : 1);
        assertThat(bonuses(rewards, WINDOW)[REFILL]).isZero();
    }
}
