package org.mcaixi.symbol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.io.ContainerException;
import org.mcaixi.model.Coding;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

@Tag("long")
class RegrowthTest {
    private static final Coding CODING = Coding.ofRange(3, 7, 0, 2);
    private static final int HORIZON = 2;
    private static final long SMALL = 400 << 10;

    private static final TreeOptions LEARNT = new TreeOptions(false, true, 0.5, 8);
    private static final TreeOptions SWITCHING = new TreeOptions(true, false, 1, 0);

    private static LongStream seeds() {
        return LongStream.range(0, 8);
    }

    private static SymbolModel model(TreeOptions treeOptions, long budget) {
        return new SymbolModel(
                new FactorLayout(CODING, 40, true, true, treeOptions.learnt(), List.of()),
                treeOptions,
                new PoolOptions(HORIZON, !treeOptions.switching(), budget, false));
    }

    /** Each percept is a noisy function of the action and the last two observations, so the trees are large. */
    private static void teach(SymbolModel model, SplitMix random, int cycles) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            int action = random.nextInt(3);
            long past = model.history.present().observation(1)
                    + (model.history.present().observation(2) & 1);
            long observation = random.chance(0.8) ? (past + action) & 127 : random.nextInt(128);
            model.learn(action, observation, (observation >> 4) % 3);
        }
    }

    /** By seed, of either kind, with or without a budget, and in the middle of a regrowth or of a sampling. */
    private static SymbolModel regrowing(long seed) {
        SplitMix random = new SplitMix(seed);
        SymbolModel model = untaught(seed);
        teach(model, random, 500 + random.nextInt(9000));
        while (seed % 4 == 3
                ? model.forest.regrowthState().scanned() == 0
                : !model.forest.regrowthState().regrowing()) {
            teach(model, random, 1);
        }
        return model;
    }

    private static SymbolModel untaught(long seed) {
        return model(seed % 4 == 0 ? SWITCHING : LEARNT, seed % 4 == 1 ? 0 : SMALL);
    }

    private static byte[] saved(SymbolModel model) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        model.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static SymbolModel loaded(SymbolModel untaught, byte[] bytes) throws IOException {
        untaught.read(new DataInputStream(new ByteArrayInputStream(bytes)));
        return untaught;
    }

    /** All that can be seen of a model as it lives through the end of this regrowth, and more. */
    private static List<Object> future(SymbolModel model) throws IOException {
        List<Object> seen = new ArrayList<>();
        SplitMix random = new SplitMix(7);
        Simulator simulator = model.newSimulator(random);
        for (int stretch = 0; stretch < 60; stretch++) {
            simulator.synchronize();
            simulator.begin();
            simulator.step(1);
            seen.addAll(List.of(simulator.observation(), simulator.expectedReward(0)));
            simulator.end();
            seen.addAll(List.of(model.bytes(), model.isFull(), model.forest.regrowthState(), model.logProbability()));
            teach(model, random, 40);
        }
        seen.add(ByteBuffer.wrap(saved(model)));
        return seen;
    }

    @Test
    void noCycleBuildsMoreOfTheNextTreesAsTheModelAges() {
        SymbolModel model = model(LEARNT, 0);
        SplitMix random = new SplitMix(1);
        long mostSteps = 0;
        int cyclesOfLastRegrowth = 0;
        for (int cycle = 0; cycle < 30_000; cycle++) {
            RegrowthState before = model.forest.regrowthState();
            teach(model, random, 1);
            RegrowthState after = model.forest.regrowthState();
            mostSteps = Math.max(mostSteps, after.steps() - before.steps());
            if (after.grownFrom() != before.grownFrom()) {
                cyclesOfLastRegrowth = cycle - after.grownFrom();
            }
        }
        assertThat(mostSteps).isBetween(1L, 400L);
        assertThat(model.forest.regrowthState().grownFrom()).isGreaterThan(15_000);
        assertThat(cyclesOfLastRegrowth).isGreaterThan(1_500);
    }

    @Test
    void theRewardsTreeIsGrownFromTheFreshestCycles() {
        SymbolModel model = model(LEARNT, 0);
        teach(model, new SplitMix(1), 5_000);
        RegrowthState state = model.forest.regrowthState();
        assertThat(state.rewardTreeFrom()).isBetween(state.grownFrom() + 100, 5_000);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aCopyAndASnapshotGoOnFromTheMiddleOfARegrowth(long seed) throws IOException {
        SymbolModel model = regrowing(seed);
        SymbolModel copy = (SymbolModel) model.copy();
        SymbolModel loaded = loaded(untaught(seed), saved(model));
        List<Object> future = future(model);
        assertThat(future(copy)).isEqualTo(future);
        assertThat(future(loaded)).isEqualTo(future);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRevertInTheMiddleOfARegrowthLeavesNoTrace(long seed) throws IOException {
        SymbolModel model = regrowing(seed);
        SymbolModel untouched = (SymbolModel) model.copy();
        model.mark();
        teach(model, new SplitMix(seed), 10);
        model.mark();
        teach(model, new SplitMix(seed), 3000);
        model.commit();
        model.revert();
        assertThat(future(model)).isEqualTo(future(untouched));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void committingEachCycleIsTheSameAsLearningIt(long seed) throws IOException {
        SymbolModel model = regrowing(seed);
        SymbolModel unmarked = (SymbolModel) model.copy();
        SplitMix random = new SplitMix(seed);
        for (int cycle = 0; cycle < 500; cycle++) {
            model.mark();
            teach(model, random, 1);
            model.commit();
        }
        teach(unmarked, new SplitMix(seed), 500);
        assertThat(future(model)).isEqualTo(future(unmarked));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 10})
    void aMarkThatOutgrowsTheBudgetCanBeCommitted(long seed) throws IOException {
        SymbolModel model = model(seed % 2 == 0 ? LEARNT : SWITCHING, SMALL);
        SplitMix random = new SplitMix(seed);
        teach(model, random, random.nextInt(2000));
        model.mark();
        teach(model, random, 10_000);
        model.commit();
        assertThat(model.isFull()).isTrue();
        assertThat(model.bytes()).isBetween(SMALL / 8, SMALL);
        assertThat(future((SymbolModel) model.copy())).isEqualTo(future(model));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFullModelGrowsAgainUnderALargerBudgetAndForgetsMoreUnderASmaller(boolean learnt) throws IOException {
        TreeOptions treeOptions = learnt ? LEARNT : SWITCHING;
        SymbolModel model = model(treeOptions, 2 * SMALL);
        SplitMix random = new SplitMix(1);
        teach(model, random, learnt ? 15_000 : 2_000);
        assertThat(model.isFull()).isTrue();

        SymbolModel larger = loaded(model(treeOptions, 0), saved(model));
        assertThat(larger.isFull()).isFalse();
        assertThat(larger.probability(0, 0, 0)).isEqualTo(model.probability(0, 0, 0));
        teach(larger, random, learnt ? 15_000 : 2_000);
        assertThat(larger.bytes()).isGreaterThan(2 * SMALL);

        SymbolModel smaller = loaded(model(treeOptions, 7 * SMALL / 5), saved(model));
        teach(smaller, random, 2_000);
        assertThat(smaller.bytes()).isBetween(SMALL / 4, 7 * SMALL / 5);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4, 12, 17, 21, 25})
    void aRegrowthStateBeyondItsRowsIsCorrupt(int field) throws IOException {
        byte[] bytes = saved(model(LEARNT, 0));
        ByteBuffer.wrap(bytes).putInt(2 * Integer.BYTES + field, 1);
        assertThatThrownBy(() -> loaded(model(LEARNT, 0), bytes)).isInstanceOf(ContainerException.class);
    }
}
