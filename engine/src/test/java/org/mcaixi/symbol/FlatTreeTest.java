package org.mcaixi.symbol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.model.Coding;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

class FlatTreeTest {
    private static final int DEPTH = 70;

    private static LongStream seeds() {
        return LongStream.range(0, 30);
    }

    /** Rewards depend, noisily, on the action and two past observations, so the tree has nodes of every weight. */
    private static SymbolModel taught(Coding coding, SplitMix random) {
        SymbolModel model = new SymbolModel(
                new FactorLayout(coding, DEPTH, true, true, true, List.of()),
                new TreeOptions(false, true, 0.5, 0),
                new PoolOptions(1, true, 0, false));
        int past = 0;
        for (int cycle = 0; cycle < 600; cycle++) {
            int action = random.nextInt(coding.actions());
            int reward = random.chance(0.7) ? (action + (past & 1) + (past >> 5 & 1)) % 3 : random.nextInt(3);
            past = past << 2 | random.nextInt(4);
            model.learn(action, past & 3, reward);
        }
        return model;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void expectsAndDrawsJustWhatItsTreeDoes(long seed) {
        SplitMix random = new SplitMix(seed);
        Coding coding = Coding.ofRange(1 + random.nextInt(6), 2, 0, 2);
        SymbolModel model = taught(coding, random);
        SymbolTree tree = model.forest.trees[0];
        FlatTree flat = new FlatTree(tree, coding);
        DrawnTree throughFlat = new DrawnTree(tree, 1, new SplitMix(seed));
        DrawnTree direct = new DrawnTree(tree, 1, new SplitMix(seed));
        assertThat(flat.refresh()).isTrue();
        for (int trial = 0; trial < 200; trial++) {
            long[] row = new long[Row.words(DEPTH)];
            Arrays.setAll(row, word -> word < Row.RECENT ? 0 : random.nextLong());
            flat.walk(row);
            int action = random.nextInt(coding.actions());
            model.layout.setAction(row, model.history.present(), action);
            throughFlat.redraw(trial);
            direct.redraw(trial);
            assertThat(flat.expectation(action)).isEqualTo(tree.expectation(row));
            assertThat(flat.draw(action, throughFlat)).isEqualTo(direct.draw(row));
        }
    }

    @Test
    void aTreeThatDoesNotFitIsReadInPlace() {
        SplitMix random = new SplitMix(1);
        Coding coding = Coding.ofRange(10_000, 2, 0, 2);
        SymbolModel model = taught(coding, random);
        assertThat(new FlatTree(model.forest.trees[0], coding).refresh()).isFalse();

        Simulator simulator = model.newSimulator(random);
        simulator.synchronize();
        simulator.begin();
        long[] row = new long[Row.words(DEPTH)];
        model.layout.describe(row, model.history.present(), 9_999);
        assertThat(simulator.expectedReward(9_999)).isEqualTo(model.forest.trees[0].expectation(row));
    }
}
