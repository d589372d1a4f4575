package org.mcaixi.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.ctw.PooledModel;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Model;
import org.mcaixi.model.PoolOptions;
import org.mcaixi.model.Shape;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.reference.ReferenceModel;
import org.mcaixi.rollout.UniformRollout;

class PlannerTest {
    private static final double UCB = Math.sqrt(2);

    /** A known environment, whose percept is a function of the trajectory's actions and reward codes so far. */
    private static final class Script implements Simulator {
        final List<List<Integer>> trajectories = new ArrayList<>();
        private final BiFunction<List<Integer>, List<Long>, Integer> rewards;
        private final List<Long> codes = new ArrayList<>();

        Script(BiFunction<List<Integer>, List<Long>, Integer> rewards) {
            this.rewards = rewards;
        }

        @Override
        public void begin() {
            trajectories.add(new ArrayList<>());
            codes.clear();
        }

        @Override
        public void step(int action) {
            List<Integer> actions = trajectories.get(trajectories.size() - 1);
            actions.add(action);
            codes.add((long) rewards.apply(actions, codes));
        }

        @Override
        public long observation() {
            return 0;
        }

        @Override
        public long rewardCode() {
            return codes.get(codes.size() - 1);
        }

        @Override
        public void end() {}
    }

    private static ActionValues search(Planner planner, int actions, int simulations, long seed) {
        Search search = new SerialSearch(planner, () -> 0, new Cancellation());
        ActionValues values = new ActionValues(actions);
        search.restart(seed);
        search.run(simulations);
        search.report(values);
        return values;
    }

    private static Planner uct(int actions, int maxReward, int horizon, Simulator simulator, long arenaBytes) {
        return uct(Coding.ofRange(actions, 1, 0, maxReward), horizon, simulator, new SplitMix(0), arenaBytes);
    }

    private static Planner uct(Coding coding, int horizon, Simulator simulator, SplitMix random, long arenaBytes) {
        return new UctPlanner(
                coding,
                new ActionMask(coding.actions()),
                SearchRules.ofThePaper(horizon, UCB),
                simulator,
                new UniformRollout(coding.actions(), random),
                random,
                TreeSize.of(arenaBytes));
    }

    @ParameterizedTest
    @CsvSource({"1,2,true", "2,3,true", "3,3,true", "4,2,false", "5,3,false"})
    void uctConvergesToExpectimax(long seed, int horizon, boolean posterior) {
        Coding coding = Coding.ofRange(2, 1, 0, 1);
        SplitMix random = new SplitMix(seed);
        Model model = new PooledModel(new Shape(coding, 4, true), new PoolOptions(horizon, posterior, 0, false));
        int previous = 0;
        for (int cycle = 0; cycle < 60; cycle++) {
            int action = random.nextInt(2);
            int observation = random.nextInt(2);
            model.learn(action, observation, random.chance(action == previous ? 0.9 : 0.2) ? 1 : 0);
            previous = observation;
        }
        Search expectimax = new Expectimax(model, coding, horizon, () -> 0, new Cancellation());
        ActionValues exact = new ActionValues(2);
        expectimax.run(1);
        expectimax.report(exact);
        int best = exact.best(new ActionMask(2), random);

        model.prepareSimulation();
        Planner planner = uct(coding, horizon, model.newSimulator(random), random, 1 << 20);
        double early = Math.abs(search(planner, 2, 300, seed).value(best) - exact.value(best));
        ActionValues late = search(planner, 2, 400_000, seed);
        assertThat(late.best(new ActionMask(2), random)).isEqualTo(best);
        assertThat(Math.abs(late.value(best) - exact.value(best)))
                .isLessThan(0.015)
                .isLessThan(early);
    }

    @Test
    void expectimaxOfAnEmptyModelIsKnownInClosedForm() {
        // Reward codes 0 to 3 are equally likely, and 3 counts as the largest valid one, 2.
        Coding coding = Coding.ofRange(2, 0, 0, 2);
        Search search =
                new Expectimax(new ReferenceModel(new Shape(coding, 1, true)), coding, 1, () -> 0, new Cancellation());
        ActionValues values = new ActionValues(2);
        search.run(1);
        search.report(values);
        assertThat(values.value(1)).isCloseTo((0 + 1 + 2 + 2) / 4.0, within(1e-12));
    }

    @Test
    void childrenAreKeyedByTheRewardAsWellAsTheObservation() {
        // The first reward is a coin, and repeating it as the second action pays 1: worth 1.5 seen, 1 unseen.
        SplitMix coin = new SplitMix(1);
        Script script = new Script((actions, codes) ->
                codes.isEmpty() ? coin.nextInt(2) : codes.get(0).intValue() == actions.get(1) ? 1 : 0);
        assertThat(search(uct(2, 1, 2, script, 1 << 16), 2, 20_000, 1).value(0)).isCloseTo(1.5, within(0.03));
    }

    @Test
    void ucbIsScaledByTheRemainingHorizon() {
        // Only the last of 6 actions matters. Every node on the last level is a bandit that must follow plain UCB1.
        Script script = new Script((actions, codes) -> actions.size() == 6 ? actions.get(5) : 0);
        search(uct(2, 1, 6, script, 1 << 20), 2, 64_000, 1);
        List<Integer> prefix = List.of(0, 0, 0, 0, 0);
        List<Integer> lastActions = script.trajectories.stream()
                .filter(actions -> actions.subList(0, 5).equals(prefix))
                .map(actions -> actions.get(5))
                .toList();

        int[] pulls = {1, 1};
        for (int visits = 3; visits < lastActions.size(); visits++) {
            double bonus = UCB * Math.sqrt(Math.log(visits));
            pulls[bonus / Math.sqrt(pulls[0]) > 1 + bonus / Math.sqrt(pulls[1]) ? 0 : 1]++;
        }
        assertThat(lastActions).hasSizeGreaterThan(500);
        assertThat(Collections.frequency(lastActions, 0)).isCloseTo(pulls[0], within(3));
    }

    @Test
    void untriedActionsAndTiesAreChosenAtRandom() {
        int[][] picks = new int[3][3];
        SplitMix random = new SplitMix(1);
        for (int seed = 0; seed < 3000; seed++) {
            Script script = new Script((actions, codes) -> 0);
            ActionValues values = search(uct(3, 1, 1, script, 1 << 10), 3, 4, random.nextLong());
            picks[0][script.trajectories.get(0).get(0)]++;
            picks[1][script.trajectories.get(3).get(0)]++;
            picks[2][values.best(new ActionMask(picks[2].length), random)]++;
            assertThat(script.trajectories.subList(0, 3)).doesNotHaveDuplicates();
        }
        assertThat(Arrays.stream(picks).flatMapToInt(Arrays::stream))
                .allSatisfy(count -> assertThat(count).isBetween(900, 1100));
    }

    @Test
    void aDecisionInheritsNothingFromTheLast() {
        Planner planner = uct(2, 1, 5, new Script((actions, codes) -> 1), 1 << 16);
        search(planner, 2, 200, 1);
        ActionValues values = search(planner, 2, 50, 2);
        assertThat(values.visits(0) + values.visits(1)).isEqualTo(50);
        assertThat(List.of(values.value(0), values.value(1))).containsOnly(5.0);
    }

    @Test
    void aFullArenaRollsOut() {
        Script script = new Script((actions, codes) -> actions.get(actions.size() - 1));
        ActionValues values = search(uct(2, 1, 5, script, 1), 2, 5000, 1);
        assertThat(script.trajectories)
                .allSatisfy(actions -> assertThat(actions).hasSize(5));
        assertThat(values.value(1)).isCloseTo(1 + 4 * 0.5, within(0.05));
    }

    @Test
    void onePlyAveragesRandomTrajectories() {
        Script script = new Script((actions, codes) -> actions.get(actions.size() - 1));
        ActionValues values = search(
                new OnePlyPlanner(Coding.ofRange(2, 1, 0, 1), new ActionMask(2), script, new SplitMix(0), 3),
                2,
                20_000,
                1);
        assertThat(values.value(0)).isCloseTo(1, within(0.03));
        assertThat(values.value(1)).isCloseTo(2, within(0.03));
    }

    @Test
    void softmaxFollowsTheBoltzmannDistribution() {
        ActionValues values = new ActionValues(3);
        values.add(0, 1, 1000);
        values.add(2, 1, 1000 + 2 * Math.log(3));
        SplitMix random = new SplitMix(1);
        int[] picks = new int[3];
        IntStream.range(0, 40_000).forEach(draw -> picks[values.softmax(2, new ActionMask(3), random)]++);
        assertThat(picks[1]).isZero();
        assertThat(picks[2]).isCloseTo(30_000, within(400));
    }

    @Test
    void eachThreadDrawsFromAGeneratorOfItsOwn() {
        List<Script> scripts = new ArrayList<>();
        Supplier<Planner> planners = () -> {
            scripts.add(new Script((actions, codes) -> 0));
            return uct(4, 1, 8, scripts.get(scripts.size() - 1), 1 << 16);
        };
        try (Search search = new ParallelSearch(3, planners, () -> 0, new Cancellation(), YieldingIdleStrategy::new)) {
            search.restart(1);
            assertThat(search.run(10)).isEqualTo(10);
        }
        assertThat(scripts).extracting(script -> script.trajectories.size()).containsExactly(4, 3, 3);
        assertThat(scripts).extracting(script -> script.trajectories.get(0)).doesNotHaveDuplicates();
    }
}
