package org.mcaixi.ctw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Histories;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/** Whatever a cache holds and however it came by it, a simulator draws what it would from the pool alone. */
class NodeCacheTest {
    private static final int HORIZON = 6;
    private static final int[] DEPTHS = {0, 1, 3, 12, 31, 33, 57, 58, 59, 70};

    /** A simulator with a cache, and its twin without. */
    private static final class Twins {
        final PooledModel model;
        final NodeCache cache;
        final Simulator cached;
        final Simulator uncached;

        Twins(Shape shape, long budget, int mostRecords) {
            model = new PooledModel(shape, new PoolOptions(HORIZON, true, budget, false));
            cache = new NodeCache(model.pool, shape.trees(), mostRecords, false);
            cached = new PosteriorSimulator(model, HORIZON, cache, new SplitMix(1));
            NodeCache none = new NodeCache(model.pool, shape.trees(), 0, false);
            uncached = new PosteriorSimulator(model, HORIZON, none, new SplitMix(1));
        }

        void learn(int cycles, SplitMix random) {
            Histories.taught(model, Histories.cycles(model.coding, cycles, random));
        }

        void assertAgree(int trajectories, long seed) {
            model.prepareSimulation();
            assertThat(percepts(cached, trajectories, seed)).isEqualTo(percepts(uncached, trajectories, seed));
        }

        private long[] percepts(Simulator simulator, int trajectories, long seed) {
            SplitMix actions = new SplitMix(seed);
            LongStream.Builder percepts = LongStream.builder();
            simulator.synchronize();
            for (int trajectory = 0; trajectory < trajectories; trajectory++) {
                simulator.begin();
                for (int step = 0; step < HORIZON; step++) {
                    simulator.step(actions.nextInt(model.coding.actions()));
                    percepts.add(simulator.observation()).add(simulator.rewardCode());
                }
                simulator.end();
            }
            return percepts.build().toArray();
        }
    }

    @Property(tries = 60, seed = "1")
    void followsLearningSkippingAndReverting(@ForAll long seed) {
        SplitMix random = new SplitMix(seed);
        Shape shape = new Shape(Histories.coding(random, 4), DEPTHS[random.nextInt(DEPTHS.length)], random.chance(0.7));
        Twins twins = new Twins(shape, 0, random.chance(0.3) ? NodeCache.FEWEST_RECORDS : NodeCache.MOST_RECORDS);
        for (int round = 0; round < 80; round++) {
            twins.model.mark();
            twins.learn(random.nextInt(random.chance(0.2) ? 200 : 20), random);
            if (random.chance(0.05)) {
                twins.model.skip(random.nextLong(), 5);
            }
            if (random.chance(0.8)) {
                twins.assertAgree(15, random.nextLong());
            }
            if (random.chance(0.1)) {
                twins.model.revert();
            } else {
                twins.model.commit();
            }
        }
    }

    /** The action matters, and then on the whole does not, so walks must stop again at a root that they skipped. */
    @Test
    void followsOddsDownToNegligibleAndBack() {
        Twins twins = new Twins(new Shape(Coding.ofRange(2, 0, 0, 1), 1, true), 0, NodeCache.MOST_RECORDS);
        NodePool pool = twins.model.pool;
        for (int cycle = 0; cycle < 100; cycle++) {
            twins.model.learn(cycle % 2, 0, cycle % 2);
        }
        assertThat(pool.odds(pool.root(0))).isLessThan(Odds.NEGLIGIBLE);
        for (int cycle = 0; cycle < 100; cycle++) {
            twins.assertAgree(20, cycle);
            twins.model.learn(cycle % 2, 0, 1 - cycle % 2);
        }
        assertThat(pool.odds(pool.root(0))).isGreaterThan(1);
    }

    @Test
    void followsAFullModel() {
        Twins twins = new Twins(new Shape(Coding.ofRange(2, 2, 0, 1), 20, true), 500 << 10, NodeCache.MOST_RECORDS);
        SplitMix random = new SplitMix(2);
        for (int cycle = 0; cycle < 6000; cycle++) {
            int action = random.nextInt(2);
            int parity = cycle / 100 % 2;
            twins.model.learn(action, (action ^ parity) << 1 | random.nextInt(2), random.chance(0.9) ? action : parity);
            if (cycle % 3 == 0) {
                twins.assertAgree(4, cycle);
            }
        }
        assertThat(twins.model.isFull()).isTrue();
    }

    @Test
    void drawsAPerceptThatIsLongerThanAWindow() {
        Twins twins = new Twins(new Shape(Coding.ofRange(1000, 64, 0, 1000), 5, true), 0, NodeCache.MOST_RECORDS);
        SplitMix random = new SplitMix(3);
        long observation = random.nextLong();
        for (int cycle = 0; cycle < 3000; cycle++) {
            twins.model.learn(random.nextInt(1000), observation, 777);
        }
        twins.assertAgree(200, 1);
        long[] percepts = twins.percepts(twins.cached, 100, 2);
        assertThat(LongStream.of(percepts).filter(word -> word == observation || word == 777))
                .hasSizeGreaterThan(percepts.length * 9 / 10);
    }

    /** Each state and action has a next state of its own, so the trees are large. */
    @Test
    void growsOnlyToItsLimit() {
        Shape shape = new Shape(Coding.ofRange(4, 8, 0, 3), 24, true);
        for (int mostRecords : new int[] {NodeCache.FEWEST_RECORDS, NodeCache.MOST_RECORDS}) {
            Twins twins = new Twins(shape, 0, mostRecords);
            SplitMix random = new SplitMix(4);
            long state = 0;
            for (int cycle = 0; cycle < 20_000; cycle++) {
                int action = random.nextInt(4);
                state = SplitMix.at(state, action) & 0xff;
                twins.model.learn(action, state, 0);
            }
            twins.assertAgree(3000, 1);
            assertThat(twins.cache.isFull()).isEqualTo(mostRecords == NodeCache.FEWEST_RECORDS);
        }
    }

    /** Counts that fit no urn cannot show that a node has changed. */
    @Test
    void followsNodesBelowHugeCounts() {
        Twins twins = new Twins(new Shape(Coding.ofRange(2, 0, 0, 1), 1, true), 0, NodeCache.MOST_RECORDS);
        NodePool pool = twins.model.pool;
        for (int cycle = 0; cycle < 8; cycle++) {
            twins.model.learn(cycle % 2, 0, cycle % 2);
        }
        pool.setStatistics(pool.root(0), Counts.of(1L << 30, 1L << 30), Odds.NEGLIGIBLE / 1e9);
        for (int cycle = 0; cycle < 10; cycle++) {
            twins.assertAgree(50, cycle);
            twins.model.learn(cycle % 2, 0, 1 - cycle % 2);
        }
    }

    /** The first counts are the largest that fit a cached urn. */
    @ParameterizedTest
    @ValueSource(longs = {(1L << 30) - 2, (1L << 30) - 1, Counts.LIMIT})
    void drawsFromHugeCounts(long total) {
        Twins twins = new Twins(new Shape(Coding.ofRange(1, 0, 0, 1), 0, true), 0, NodeCache.MOST_RECORDS);
        twins.model.learn(0, 0, 0);
        twins.model.learn(0, 0, 1);
        twins.model.pool.setStatistics(twins.model.pool.root(0), Counts.of(total - total / 4, total / 4), Odds.CERTAIN);
        twins.assertAgree(100, 1);
        double ones = LongStream.of(twins.percepts(twins.cached, 10_000, 1)).sum();
        assertThat(ones / (10_000 * HORIZON)).isCloseTo(0.25, within(0.007));
    }
}
