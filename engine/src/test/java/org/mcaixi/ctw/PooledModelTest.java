package org.mcaixi.ctw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.BitModel;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Histories;
import org.mcaixi.model.Histories.Cycle;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;
import org.mcaixi.random.SplitMix;
import org.mcaixi.reference.ReferenceModel;
import org.mcaixi.rollout.UniformRollout;
import org.mcaixi.search.Cancellation;
import org.mcaixi.search.Search;
import org.mcaixi.search.SearchRules;
import org.mcaixi.search.SerialSearch;
import org.mcaixi.search.TreeSize;
import org.mcaixi.search.UctPlanner;

class PooledModelTest {
    private static final int[] DEPTHS = {0, 1, 2, 5, 31, 32, 33, 62, 63, 64, 65, 96, 126, 127, 128, 129, 200};

    private static Shape anyShape(SplitMix random, int maxObservationBits) {
        return new Shape(
                Histories.coding(random, maxObservationBits),
                DEPTHS[random.nextInt(DEPTHS.length)],
                random.chance(0.7));
    }

    private static PooledModel pooled(Shape shape) {
        return new PooledModel(shape, new PoolOptions(4, true, 0, false));
    }

    private static void assertAgree(Shape shape, List<Cycle> cycles, SplitMix random) {
        BitModel pool = pooled(shape);
        BitModel reference = new ReferenceModel(shape);
        for (Cycle cycle : cycles) {
            if (random.chance(0.01)) {
                long bits = random.nextLong();
                int count = random.nextInt(65);
                pool.skip(bits, count);
                reference.skip(bits, count);
            }
            assertThat(cycle.teach(pool)).isCloseTo(cycle.teach(reference), withinPercentage(1e-7));
        }
        assertThat(pool.logProbability()).isCloseTo(reference.logProbability(), within(1e-8));
    }

    @Property(tries = 150, seed = "1")
    void agreesWithTheReference(@ForAll long seed) {
        SplitMix random = new SplitMix(seed);
        Shape shape = anyShape(random, 5);
        assertAgree(shape, Histories.cycles(shape.coding(), random.nextInt(300), random), random);
    }

    @Property(tries = 10, seed = "2")
    void agreesWithTheReferenceOnWideObservationsAndAtTheGreatestDepth(@ForAll long seed) {
        SplitMix random = new SplitMix(seed);
        Shape wide = new Shape(Coding.ofRange(1000, 64, 0, 2), 70, random.chance(0.5));
        assertAgree(wide, Histories.cycles(wide.coding(), 30, random), random);
        Shape deep = new Shape(Coding.ofRange(4, 3, 0, 1), 4096, random.chance(0.5));
        assertAgree(deep, Histories.cycles(deep.coding(), 60, random), random);
    }

    @Test
    void agreesWithTheReferenceWhileOddsLeaveTheRangeOfADoubleAndComeBack() {
        Shape shape = new Shape(Coding.ofRange(2, 1, 0, 1), 9, true);
        List<Cycle> cycles = new ArrayList<>();
        SplitMix random = new SplitMix(3);
        for (int rule : new int[] {0, 1, 1, 0}) {
            for (int cycle = 0; cycle < 2000; cycle++) {
                int action = random.nextInt(2);
                cycles.add(new Cycle(action, action ^ rule, cycles.size() > 3000 && random.chance(0.01) ? 1 : 0));
            }
        }
        PooledModel early = Histories.taught(pooled(shape), cycles.subList(0, 2000));
        assertThat(early.pool.scale(early.pool.root(0))).isNegative();
        assertAgree(shape, cycles, random);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void agreesWithTheReferenceOnceItIsTooLargeForTheProcessorsCache(boolean factored) {
        SplitMix random = new SplitMix(4);
        Shape shape = new Shape(Coding.ofRange(2, 15, 0, 1), factored ? 6 : 20, factored);
        PooledModel pool = pooled(shape);
        BitModel reference = new ReferenceModel(shape);
        for (int large = 0; large < 1000; large += pool.nodes() > PooledModel.UNCACHED_NODES ? 1 : 0) {
            Cycle cycle = Histories.any(shape.coding(), random);
            cycle.teach(pool);
            cycle.teach(reference);
        }
        assertThat(pool.logProbability()).isCloseTo(reference.logProbability(), withinPercentage(1e-7));
    }

    @Property(tries = 60, seed = "3")
    void equalsTheExplicitSumOverAllSuffixTrees(@ForAll long seed) {
        SplitMix random = new SplitMix(seed);
        boolean factored = random.chance(0.5);
        Coding coding = Coding.ofRange(1 + random.nextInt(3), 1, 0, 1);
        Shape shape = new Shape(coding, random.nextInt(4), factored);
        List<Cycle> cycles = Histories.cycles(coding, random.nextInt(30), random);
        List<SuffixTreeSum> trees = SuffixTreeSum.of(shape, cycles);
        double expected = trees.stream()
                .mapToDouble(tree -> Math.log(tree.joints().sum()))
                .sum();

        PooledModel pool = Histories.taught(pooled(shape), cycles);
        assertThat(pool.logProbability()).isCloseTo(expected, within(1e-10));
        assertThat(Histories.taught(new ReferenceModel(shape), cycles).logProbability())
                .isCloseTo(expected, within(1e-10));
        for (int tree = 0; tree < shape.trees(); tree++) {
            var joints = trees.get(tree).joints().summaryStatistics();
            assertThat(new MostProbableTree(pool, tree).logPosterior())
                    .isCloseTo(Math.log(joints.getMax() / joints.getSum()), within(1e-10));
        }
    }

    @Property(tries = 100, seed = "4")
    void predictionsSumToOne(@ForAll long seed) {
        SplitMix random = new SplitMix(seed);
        Shape shape = anyShape(random, 3);
        BitModel model = Histories.taught(pooled(shape), Histories.cycles(shape.coding(), random.nextInt(200), random));
        assertThat(sumOfPredictions(
                        model, shape.coding(), random.nextInt(shape.coding().actions())))
                .isCloseTo(1, within(1e-12));
    }

    static double sumOfPredictions(BitModel model, Coding coding, int action) {
        return LongStream.range(0, 1L << coding.perceptBits())
                .mapToDouble(bits ->
                        model.probability(action, bits >> coding.rewardBits(), bits & Coding.mask(coding.rewardBits())))
                .sum();
    }

    @Property(tries = 100, seed = "5")
    void revertRestoresThePoolBitForBit(@ForAll long seed) {
        SplitMix random = new SplitMix(seed);
        Shape shape = anyShape(random, 5);
        List<Cycle> cycles = Histories.cycles(shape.coding(), 900, random);
        int known = random.nextInt(300);
        PooledModel model = Histories.taught(pooled(shape), cycles.subList(0, known));
        long[] outer = Dumps.of(model);

        model.mark();
        Histories.taught(model, cycles.subList(300, 600)).skip(random.nextLong(), 7);
        long[] inner = Dumps.of(model);
        model.mark();
        Histories.taught(model, Histories.cycles(shape.coding(), 300, random)).revert();
        assertThat(Dumps.of(model)).isEqualTo(inner);
        model.mark();
        Histories.taught(model, cycles.subList(600, 900)).commit();
        model.revert();
        assertThat(Dumps.of(model)).isEqualTo(outer);

        Histories.taught(model, cycles.subList(known, 900));
        assertThat(Dumps.of(model)).isEqualTo(Dumps.of(Histories.taught(pooled(shape), cycles)));
    }

    @Property(tries = 60, seed = "6")
    void aSearchLeavesTheModelUntouched(@ForAll long seed, @ForAll boolean posterior) {
        SplitMix random = new SplitMix(seed);
        Shape shape = anyShape(random, 5);
        PooledModel model = new PooledModel(shape, new PoolOptions(4, posterior, 0, false));
        long[] before =
                Dumps.of(Histories.taught(model, Histories.cycles(shape.coding(), random.nextInt(200), random)));

        model.prepareSimulation();
        Search search = new SerialSearch(
                new UctPlanner(
                        shape.coding(),
                        new ActionMask(shape.coding().actions()),
                        SearchRules.ofThePaper(4, 1),
                        model.newSimulator(random),
                        new UniformRollout(shape.coding().actions(), random),
                        random,
                        TreeSize.of(1 << 16)),
                () -> 0,
                new Cancellation());
        search.restart(seed);
        search.run(100);
        assertThat(Dumps.of(model)).isEqualTo(before);
    }

    @Property(tries = 40, seed = "7")
    void aJumpPassesOnlyChainsOnThePathThatNoCoinStopsAt(@ForAll long seed) {
        SplitMix random = new SplitMix(seed);
        Shape shape = anyShape(random, 3);
        PooledModel model = new PooledModel(shape, new PoolOptions(4, false, 0, false));
        for (int round = 0; round < 12; round++) {
            model.mark();
            Histories.taught(model, Histories.cycles(shape.coding(), random.nextInt(400), random))
                    .prepareSimulation();
            if (random.chance(0.3)) {
                model.revert();
                model.prepareSimulation();
            } else {
                model.commit();
            }
            for (int probe = 0; probe < 300; probe++) {
                long window = random.chance(0.5)
                        ? random.nextLong()
                        : model.context.window(random.nextInt(model.contextSpan()));
                assertJumpIsSound(model, random.nextInt(shape.trees()), window);
            }
        }
    }

    private static void assertJumpIsSound(PooledModel model, int tree, long window) {
        NodePool pool = model.pool;
        int node = pool.root(tree);
        while (node != model.jumps.start(tree, window)) {
            assertThat(node).isPositive();
            long chain = pool.chain(node);
            assertThat(pool.odds(node)).isLessThan(Odds.NEGLIGIBLE);
            assertThat(Chain.sharedLabelBits(chain, window >>> Chain.start(chain)))
                    .isGreaterThanOrEqualTo(Chain.length(chain) - 1);
            node = pool.child(node, (int) (window >>> Chain.end(chain)) & 1);
        }
    }
}
