package org.mcaixi.symbol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.model.Coding;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

class BandsTest {
    /** It sees two cycles if a reward has at most 5 bits. */
    private static final int DEPTH = 15;

    private static SymbolModel model(int levels, boolean posterior) {
        return new SymbolModel(
                new FactorLayout(Coding.ofRange(2, 1, 0, levels - 1), DEPTH, true, true, true, List.of()),
                new TreeOptions(false, true, 0.5, 0),
                new PoolOptions(1, posterior, 0, false));
    }

    /** @param reward of the observation two cycles back, and of noise from 0 to 999,999 */
    private static SymbolModel taught(SymbolModel model, int cycles, IntBinaryOperator reward) {
        SplitMix random = new SplitMix(1);
        for (int cycle = 0; cycle < cycles; cycle++) {
            int cue = (int) model.history.present().observation(2);
            model.learn(random.nextInt(2), random.nextInt(2), reward.applyAsInt(cue, random.nextInt(1_000_000)));
        }
        return model;
    }

    /** Rewards are even over the lowest 60% of their range, or after a cue the highest. */
    private static SymbolModel taughtAnOverlap(int levels, boolean posterior) {
        return taught(model(levels, posterior), 1500, (cue, noise) -> (int) (levels * (0.4 * cue + 0.6e-6 * noise)));
    }

    private static Simulator begun(SymbolModel model) {
        Simulator simulator = model.newSimulator(new SplitMix(2));
        simulator.synchronize();
        simulator.begin();
        return simulator;
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 1000, 1 << 20})
    void whatMovesTheRewardIsFoundHoweverFineItIs(int levels) {
        SymbolModel model = taughtAnOverlap(levels, true);
        for (int cue = 0; cue < 2; cue++) {
            model.pass(0, cue, levels / 2);
            model.pass(0, 0, levels / 2);
            assertThat(begun(model).expectedReward(0) / levels).isCloseTo(0.3 + 0.4 * cue, within(0.06));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void probabilitiesSumToOneAndDrawsFollowThem(boolean posterior) {
        int levels = 201;
        int draws = 100_000;
        SymbolModel model = taughtAnOverlap(levels, posterior);
        assertThat(model.forest.trees[0].bands.lowBits()).isPositive();
        double[] chances = IntStream.range(0, levels)
                .mapToDouble(code -> model.probability(0, 0, code) + model.probability(0, 1, code))
                .toArray();
        assertThat(IntStream.range(0, levels).mapToDouble(code -> chances[code]).sum())
                .isCloseTo(1, within(1e-12));
        int[] counts = new int[levels];
        Simulator simulator = begun(model);
        for (int draw = 0; draw < draws; draw++) {
            simulator.step(0);
            counts[(int) simulator.rewardCode()]++;
            simulator.end();
            simulator.begin();
        }
        for (int code = 0; code < levels; code++) {
            double expected = draws * chances[code];
            assertThat((double) counts[code])
                    .as("code %d", code)
                    .isCloseTo(expected, within(5 * Math.sqrt(expected) + 2));
        }
    }

    @Test
    void aCopyPredictsAlikeAtEveryPointOfARegrowth() {
        SymbolModel model = taughtAnOverlap(1000, true);
        SplitMix random = new SplitMix(3);
        var copy = model.copy();
        for (int cycle = 0; cycle < 300; cycle++) {
            copy = cycle % 3 == 0 ? copy.copy() : copy;
            int reward = random.nextInt(1000);
            assertThat(copy.learn(0, 1, reward)).isEqualTo(model.learn(0, 1, reward));
        }
    }

    @Test
    void aShortListOfRewardsIsNeverGrouped() {
        SymbolModel model = taught(model(2001, true), 500, (cue, noise) -> noise % 16);
        assertThat(model.forest.trees[0].bands.lowBits()).isZero();
    }

    @Test
    void aFewCloseRewardsStayApartAmongManyRareOnes() {
        SymbolModel model = taught(model(2001, true), 3000, (cue, noise) -> noise % 9 == 0 ? noise / 500 : noise % 2);
        assertThat(model.forest.trees[0].bands.lowBits()).isZero();
    }
}
