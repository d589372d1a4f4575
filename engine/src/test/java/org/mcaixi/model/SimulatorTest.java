package org.mcaixi.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.Coins;
import org.mcaixi.Spec;
import org.mcaixi.ctw.PooledModel;
import org.mcaixi.mixture.Hypothesis;
import org.mcaixi.mixture.Mixture;
import org.mcaixi.model.Histories.Cycle;
import org.mcaixi.random.SplitMix;
import org.mcaixi.reference.ReferenceModel;
import org.mcaixi.symbol.FactorLayout;
import org.mcaixi.symbol.SymbolModel;
import org.mcaixi.symbol.TreeOptions;

/** Whole three-cycle trajectories of every simulator against their exact probabilities. */
class SimulatorTest {
    private static final Coding CODING = Coding.ofRange(2, 1, 0, 1);
    private static final int[] ACTIONS = {1, 1, 0};
    private static final int OUTCOMES = 1 << (2 * ACTIONS.length);
    private static final double SIGNIFICANCE = 1e-4;

    static Stream<Arguments> cases() {
        List<Arguments> cases = new ArrayList<>();
        for (String simulator : List.of("posterior", "journal", "reference")) {
            for (int depth : new int[] {0, 2, 7, 70}) {
                for (int cycles : new int[] {0, 1, 3, 12, 400}) {
                    if (!simulator.equals("reference") || (depth <= 7 && cycles != 1)) {
                        cases.add(Arguments.of(simulator, depth, cycles, true));
                        cases.add(Arguments.of(simulator, depth, cycles, false));
                    }
                }
            }
        }
        return cases.stream();
    }

    private static BitModel create(String simulator, Shape shape, long budget) {
        return simulator.equals("reference")
                ? new ReferenceModel(shape)
                : new PooledModel(shape, new PoolOptions(ACTIONS.length, simulator.equals("posterior"), budget, false));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void trajectoriesHaveTheirExactProbabilities(String simulator, int depth, int cycles, boolean factored) {
        Shape shape = new Shape(CODING, depth, factored);
        List<Cycle> history = Histories.cycles(CODING, cycles, new SplitMix(depth * 1000L + cycles));
        BitModel model = Histories.taught(create(simulator, shape, 0), history);
        double[] exact = exactProbabilities(Histories.taught(new ReferenceModel(shape), history));

        int draws = simulator.equals("posterior") ? 400_000 : simulator.equals("journal") ? 60_000 : 20_000;
        assertThat(pValue(exact, sample(model, draws))).isGreaterThan(SIGNIFICANCE);
    }

    /** A long history with rules in it, so that walks skip the top of the tree and start from several entries. */
    @ParameterizedTest
    @CsvSource({"posterior,true", "posterior,false", "journal,true", "journal,false"})
    void trajectoriesAreExactWhereWalksJump(String simulator, boolean factored) {
        Shape shape = new Shape(CODING, 9, factored);
        SplitMix random = new SplitMix(2);
        List<Cycle> history = new ArrayList<>();
        for (int cycle = 0; cycle < 1500; cycle++) {
            int action = random.chance(0.004) ? 1 : 0;
            int observation = random.nextInt(2);
            history.add(new Cycle(action, observation, action == 1 ? random.nextInt(2) : observation));
        }
        double[] exact = exactProbabilities(Histories.taught(new ReferenceModel(shape), history));
        BitModel model = Histories.taught(create(simulator, shape, 0), history);
        assertThat(pValue(exact, sample(model, 300_000))).isGreaterThan(SIGNIFICANCE);
    }

    @ParameterizedTest
    @CsvSource({
        "posterior,0",
        "posterior,3",
        "posterior,40",
        "journal,0",
        "journal,12",
        "switching,3",
        "switching,40",
        "learnt,40",
        "mixture,0",
        "mixture,3"
    })
    void theExtensionsTrajectoriesAreExactToo(String kind, int cycles) {
        PoolOptions options =
                new PoolOptions(ACTIONS.length, !kind.equals("journal") && !kind.equals("switching"), 0, false);
        TreeOptions rules = new TreeOptions(kind.equals("switching"), kind.equals("learnt"), 0.5, 0);
        Model model = new SymbolModel(
                new FactorLayout(CODING, 7, true, true, rules.learnt(), List.of((past, action) -> past.reward(2) > 0)),
                rules,
                options);
        if (kind.equals("mixture")) {
            model = new Mixture(List.of(
                    new Hypothesis(new Coins(Spec.of(2, 1, 0, 1), 0.8), CODING, ACTIONS.length),
                    model,
                    create("posterior", new Shape(CODING, 2, true), 0)));
        }
        Histories.taught(model, Histories.cycles(CODING, cycles, new SplitMix(cycles)));
        assertThat(pValue(exactProbabilities(model), sample(model, options.posterior() ? 300_000 : 50_000)))
                .isGreaterThan(SIGNIFICANCE);
    }

    @Test
    void theFastSimulatorsAgreeOnAFullModel() {
        Shape shape = new Shape(CODING, 30, true);
        long[][] samples = new long[2][];
        for (int index = 0; index < 2; index++) {
            BitModel model = create(index == 0 ? "posterior" : "journal", shape, 500 << 10);
            SplitMix random = new SplitMix(5);
            for (int cycle = 0; cycle < 5000; cycle++) {
                int action = random.nextInt(2);
                model.learn(action, random.chance(0.8) ? action : 1 - action, random.nextInt(2));
            }
            assertThat(model.isFull()).isTrue();
            samples[index] = sample(model, 60_000);
        }
        assertThat(new ChiSquareTest().chiSquareTestDataSetsComparison(samples[0], samples[1]))
                .isGreaterThan(SIGNIFICANCE);
    }

    @ParameterizedTest
    @CsvSource({"posterior,0", "posterior,12", "journal,3", "reference,3"})
    void theTestFailsASimulatorThatForgetsItsOwnBits(String simulator, int cycles) {
        Shape shape = new Shape(CODING, 7, true);
        List<Cycle> history = Histories.cycles(CODING, cycles, new SplitMix(cycles));
        BitModel model = Histories.taught(create(simulator, shape, 0), history);
        double[] exact = exactProbabilities(model);

        // Each cycle is a trajectory of its own, which sees the earlier ones as context but has not learnt them.
        Simulator drawer = model.newSimulator(new SplitMix(1));
        long[] counts = new long[OUTCOMES];
        for (int draw = 0; draw < 20_000; draw++) {
            int outcome = 0;
            model.mark();
            for (int action : ACTIONS) {
                model.prepareSimulation();
                drawer.synchronize();
                int percept = trajectory(drawer, action);
                model.skip((long) action << 2 | percept, 3);
                outcome = outcome << 2 | percept;
            }
            model.revert();
            counts[outcome]++;
        }
        assertThat(pValue(exact, counts)).isLessThan(1e-12);
    }

    private static long[] sample(Model model, int draws) {
        Simulator simulator = model.newSimulator(new SplitMix(1));
        model.prepareSimulation();
        simulator.synchronize();
        long[] counts = new long[OUTCOMES];
        for (int draw = 0; draw < draws; draw++) {
            counts[trajectory(simulator, ACTIONS)]++;
        }
        return counts;
    }

    private static int trajectory(Simulator simulator, int... actions) {
        int outcome = 0;
        simulator.begin();
        for (int action : actions) {
            simulator.step(action);
            outcome = outcome << 2 | (int) (simulator.observation() << 1 | simulator.rewardCode());
        }
        simulator.end();
        return outcome;
    }

    private static double[] exactProbabilities(Model model) {
        double[] exact = new double[OUTCOMES];
        for (int outcome = 0; outcome < OUTCOMES; outcome++) {
            model.mark();
            exact[outcome] = 1;
            for (int step = 0; step < ACTIONS.length; step++) {
                int percept = outcome >> 2 * (ACTIONS.length - 1 - step) & 3;
                exact[outcome] *= model.learn(ACTIONS[step], percept >> 1, percept & 1);
            }
            model.revert();
        }
        return exact;
    }

    /** Outcomes are pooled, rarest first, until each pool is expected at least ten times. */
    private static double pValue(double[] exact, long[] counts) {
        long draws = Arrays.stream(counts).sum();
        double[] expected = new double[OUTCOMES];
        long[] observed = new long[OUTCOMES];
        int pool = 0;
        for (int outcome : IntStream.range(0, OUTCOMES)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> exact[index]))
                .toList()) {
            pool += expected[pool] >= 10 ? 1 : 0;
            expected[pool] += exact[outcome] * draws;
            observed[pool] += counts[outcome];
        }
        return new ChiSquareTest().chiSquareTest(Arrays.copyOf(expected, pool + 1), Arrays.copyOf(observed, pool + 1));
    }
}
