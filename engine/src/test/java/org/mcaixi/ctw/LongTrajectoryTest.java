package org.mcaixi.ctw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.model.BitModel;
import org.mcaixi.model.Coding;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.reference.ReferenceModel;

/**
 * Eight one-bit cycles against their exact probabilities. On so young a model one trajectory's bits weigh as much as
 * the real ones, so the rare branches are common: the posterior's pretend balls, and the journal's long backlogs with
 * coins that fall between the bound on the odds and the odds.
 */
class LongTrajectoryTest {
    private static final Coding CODING = Coding.ofRange(2, 0, 0, 1);
    private static final int[] ACTIONS = {1, 1, 0, 1, 0, 0, 1, 1};
    private static final int OUTCOMES = 1 << ACTIONS.length;
    private static final int DRAWS = 200_000;

    @ParameterizedTest
    @CsvSource({"1,4", "3,4", "3,10", "6,25", "6,80", "70,10"})
    void bothSimulatorsDrawEveryTrajectoryWithItsProbability(int depth, int cycles) {
        Shape shape = new Shape(CODING, depth, true);
        BitModel reference = taught(new ReferenceModel(shape), cycles);
        double[] expected = IntStream.range(0, OUTCOMES)
                .mapToDouble(outcome -> probability(reference, outcome) * DRAWS)
                .toArray();
        for (boolean posterior : new boolean[] {true, false}) {
            BitModel model = new PooledModel(shape, new PoolOptions(ACTIONS.length, posterior, 0, false));
            assertThat(new ChiSquareTest().chiSquareTest(expected, sample(taught(model, cycles))))
                    .as(posterior ? "posterior" : "journal")
                    .isGreaterThan(1e-4);
        }
    }

    /** The reward leans towards the action, so that stopping and splitting both keep some weight. */
    private static BitModel taught(BitModel model, int cycles) {
        SplitMix random = new SplitMix(cycles);
        for (int cycle = 0; cycle < cycles; cycle++) {
            int action = random.nextInt(2);
            model.learn(action, 0, random.chance(0.65) ? action : 1 - action);
        }
        return model;
    }

    private static double probability(BitModel model, int outcome) {
        double probability = 1;
        model.mark();
        for (int step = 0; step < ACTIONS.length; step++) {
            probability *= model.learn(ACTIONS[step], 0, outcome >> step & 1);
        }
        model.revert();
        return probability;
    }

    private static long[] sample(BitModel model) {
        Simulator simulator = model.newSimulator(new SplitMix(1));
        model.prepareSimulation();
        simulator.synchronize();
        long[] counts = new long[OUTCOMES];
        for (int draw = 0; draw < DRAWS; draw++) {
            int outcome = 0;
            simulator.begin();
            for (int step = 0; step < ACTIONS.length; step++) {
                simulator.step(ACTIONS[step]);
                outcome |= (int) simulator.rewardCode() << step;
            }
            simulator.end();
            counts[outcome]++;
        }
        return counts;
    }
}
