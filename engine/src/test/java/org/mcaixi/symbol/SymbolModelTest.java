package org.mcaixi.symbol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.ctw.PooledModel;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Histories;
import org.mcaixi.model.Histories.Cycle;
import org.mcaixi.model.Model;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.RecentHistory;
import org.mcaixi.model.Shape;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spi.ContextPredicate;

class SymbolModelTest {
    private static final PoolOptions OPTIONS = new PoolOptions(3, true, 0, false);

    private static LongStream seeds() {
        return LongStream.range(0, 60);
    }

    private static String bitsOf(Cycle cycle, Coding coding) {
        return PlainTree.youngestFirst(cycle.rewardCode(), coding.rewardBits())
                + PlainTree.youngestFirst(cycle.observation(), coding.observationBits())
                + PlainTree.youngestFirst(cycle.action(), coding.actionBits());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void withNoExtensionItIsFacCtw(long seed) {
        SplitMix random = new SplitMix(seed);
        Coding coding = Histories.coding(random, 4);
        int depth = random.nextInt(140);
        Model general = new SymbolModel(
                new FactorLayout(coding, depth, false, false, false, List.of()),
                new TreeOptions(false, false, 1, 0),
                OPTIONS);
        Model papers = new PooledModel(new Shape(coding, depth, true), OPTIONS);
        for (Cycle cycle : Histories.cycles(coding, 150, random)) {
            assertThat(cycle.teach(general)).isCloseTo(cycle.teach(papers), withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void symbolsPredicatesAndSwitchingMatchTheTextbookTree(long seed) {
        SplitMix random = new SplitMix(seed);
        Coding coding = Histories.coding(random, 6);
        int depth = random.nextInt(70);
        TreeOptions treeOptions = new TreeOptions(seed % 2 == 0, false, 0.1 + random.nextDouble(), 0);
        ContextPredicate repeats = (past, action) -> past.action(3) == action;
        Model model = new SymbolModel(
                new FactorLayout(coding, depth, true, true, false, List.of(repeats)), treeOptions, OPTIONS);
        PlainTree rewards =
                new PlainTree(coding.largestCode() + 1, treeOptions.concentration(), treeOptions.switching());
        int lowBits = Math.max(0, coding.observationBits() - 4);
        int highBits = coding.observationBits() - lowBits;
        PlainTree highs = new PlainTree(1 << highBits, treeOptions.concentration(), treeOptions.switching());
        PlainTree lows = new PlainTree(1 << lowBits, treeOptions.concentration(), treeOptions.switching());
        List<Cycle> cycles = Histories.cycles(coding, 120, random);
        String past = "0".repeat(depth);
        for (int index = 0; index < cycles.size(); index++) {
            Cycle cycle = cycles.get(index);
            String truth = (index < 3 ? 0 : cycles.get(index - 3).action()) == cycle.action() ? "1" : "0";
            String recent = (PlainTree.youngestFirst(cycle.action(), coding.actionBits()) + past).substring(0, depth);
            String reward = PlainTree.youngestFirst(cycle.rewardCode(), coding.rewardBits());
            long high = cycle.observation() >>> lowBits;
            double expected = rewards.learn(truth + recent, cycle.rewardCode())
                    * highs.learn(truth + reward + recent, high)
                    * lows.learn(
                            truth + PlainTree.youngestFirst(high, highBits) + reward + recent,
                            cycle.observation() & Coding.mask(lowBits));
            assertThat(model.probability(cycle.action(), cycle.observation(), cycle.rewardCode()))
                    .isCloseTo(expected, withinPercentage(1e-7));
            assertThat(cycle.teach(model)).isCloseTo(expected, withinPercentage(1e-7));
            past = bitsOf(cycle, coding) + past;
        }
    }

    @Test
    void switchingGivesTheKnownProbabilities() {
        Model model = new SymbolModel(
                new FactorLayout(Coding.ofRange(1, 0, 0, 1), 2, false, false, false, List.of()),
                new TreeOptions(true, false, 1, 0),
                OPTIONS);
        assertThat(IntStream.of(0, 1, 1, 0, 1, 1, 0, 1)
                        .mapToDouble(bit -> model.learn(0, 0, bit))
                        .toArray())
                .containsExactly(new double[] {0.5, 0.25, 0.5, 0.375, 0.5, 0.616667, 0.490536, 0.639065}, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void predictionsSumToOneAndTheExpectedRewardIsTheirMean(long seed) {
        SplitMix random = new SplitMix(seed);
        Coding coding = Histories.coding(random, 4);
        FactorLayout layout =
                new FactorLayout(coding, random.nextInt(70), true, random.chance(0.5), seed % 2 == 0, List.of());
        Model model = Histories.taught(
                new SymbolModel(layout, new TreeOptions(false, seed % 2 == 0, 0.5, 0), OPTIONS),
                Histories.cycles(coding, random.nextInt(100), random));
        double sum = 0;
        double mean = 0;
        for (long percept = 0; percept < 1L << coding.perceptBits(); percept++) {
            long code = percept & Coding.mask(coding.rewardBits());
            double probability = model.probability(coding.actions() - 1, percept >>> coding.rewardBits(), code);
            sum += probability;
            mean += probability * coding.reward(code);
        }
        Simulator simulator = model.newSimulator(random);
        simulator.synchronize();
        simulator.begin();
        assertThat(sum).isCloseTo(1, within(1e-9));
        assertThat(simulator.expectedReward(coding.actions() - 1)).isCloseTo(mean, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aLearntTreeAsksFirstWhatTheBestSingleSplitAsks(long seed) {
        SplitMix random = new SplitMix(seed);
        Coding coding = Coding.ofRange(1, 3, 0, 2);
        int depth = 70;
        int cue = 2 + random.nextInt(3) + 5 * random.nextInt(14);
        SymbolModel model = new SymbolModel(
                new FactorLayout(coding, depth, true, true, true, List.of()),
                new TreeOptions(false, true, 1, 0),
                OPTIONS);
        PlainTree[] splits =
                Stream.generate(() -> new PlainTree(3, 1, false)).limit(depth).toArray(PlainTree[]::new);
        double[] scores = new double[depth];
        String past = "0".repeat(depth);
        for (int count = 0; count < 200; count++) {
            Cycle cycle =
                    new Cycle(0, random.nextInt(8), random.chance(0.7) ? past.charAt(cue) - '0' : random.nextInt(3));
            cycle.teach(model);
            for (int age = 0; age < depth; age++) {
                scores[age] += Math.log(splits[age].learn(past.substring(age, age + 1), cycle.rewardCode()));
            }
            past = bitsOf(cycle, coding) + past;
        }
        int best = IntStream.range(0, depth)
                .boxed()
                .max(Comparator.comparingDouble(age -> scores[age]))
                .orElseThrow();
        SymbolTree tree = model.forest.trees[0];
        assertThat(tree.nodes.question(tree.nodes.at(tree.root))).isEqualTo(Row.question(Row.RECENT, best));
    }

    @Test
    void ofTwoBitsThatSayTheSameALearntTreeAsksTheObservation() {
        SplitMix random = new SplitMix(1);
        Coding coding = Coding.ofRange(1, 1, 0, 1);
        SymbolModel model = new SymbolModel(
                new FactorLayout(coding, 8, true, true, true, List.of()), new TreeOptions(false, true, 1, 0), OPTIONS);
        int bit = 0;
        for (int count = 0; count < 200; count++) {
            bit ^= random.chance(0.1) ? 1 : 0;
            model.learn(0, bit, bit);
        }
        SymbolTree tree = model.forest.trees[0];
        assertThat(QuestionKind.of(tree.nodes.question(tree.nodes.at(tree.root)), coding))
                .isEqualTo(QuestionKind.PAST_OBSERVATION);
    }

    @Test
    void anActionTreeMatchesTheTextbookTree() {
        SplitMix random = new SplitMix(1);
        Coding coding = Coding.ofRange(3, 2, 0, 1);
        ActionTree tree = new ActionTree(coding, 9, OPTIONS);
        RecentHistory history = new RecentHistory(coding, tree.span(), 1);
        PlainTree plain = new PlainTree(3, 1, false);
        String past = "0".repeat(9);
        for (int count = 0; count < 300; count++) {
            Cycle cycle = new Cycle((int) history.observation(1) % 3, random.nextInt(4), random.nextInt(2));
            assertThat(tree.probability(history, tree.newRow(), cycle.action()))
                    .isCloseTo(plain.learn(past.substring(0, 9), cycle.action()), within(1e-9));
            tree.learn(history, cycle.action());
            history.add(cycle.action(), cycle.observation(), cycle.rewardCode());
            past = bitsOf(cycle, coding) + past;
        }
    }
}
