package org.mcaixi.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.model.ActionMask;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;
import org.mcaixi.rollout.UniformRollout;

/** Holds each choice of the planner against the paper's algorithms, written out with node objects. */
class UctAuditTest {
    private record Cycle(int action, long observation, long rewardCode) {}

    /** Draws percepts at random, with a slight favour for high actions, and records the latest trajectory. */
    private static final class Dice implements Simulator {
        final List<Cycle> cycles = new ArrayList<>();
        private final Coding coding;
        private final SplitMix random = new SplitMix(7);

        Dice(Coding coding) {
            this.coding = coding;
        }

        @Override
        public void begin() {
            cycles.clear();
        }

        @Override
        public void step(int action) {
            long code = random.chance(0.3 + 0.4 * action / coding.actions()) ? coding.largestCode() : 0;
            long observation = (long) random.nextInt(2) << 63;
            cycles.add(new Cycle(action, observation, random.chance(0.2) ? coding.ending(code) : code));
        }

        @Override
        public long observation() {
            return cycles.get(cycles.size() - 1).observation;
        }

        @Override
        public long rewardCode() {
            return cycles.get(cycles.size() - 1).rewardCode;
        }

        @Override
        public void end() {}
    }

    private static final class Node {
        final Map<Cycle, Node> children = new HashMap<>();
        final Map<Integer, Integer> tries = new HashMap<>();
        final Map<Integer, Double> means = new HashMap<>();
        int visits;

        double bound(int action, double exploration) {
            return tries.containsKey(action)
                    ? means.get(action) + exploration * Math.sqrt(Math.log(visits) / tries.get(action))
                    : Double.POSITIVE_INFINITY;
        }
    }

    private record Auditor(Coding coding, SearchRules rules, ActionMask mask) {
        /** Algorithm 2, which checks each action instead of selecting it. */
        double sample(Node node, List<Cycle> cycles, int step) {
            if (step == cycles.size()) {
                assertThat(step == rules.horizon() || coding.ends(cycles.get(step - 1).rewardCode))
                        .isTrue();
                return 0;
            }
            if (node.visits == 0) {
                node.visits++;
                return cycles.stream()
                        .skip(step)
                        .mapToDouble(cycle -> coding.reward(cycle.rewardCode))
                        .sum();
            }
            Cycle cycle = cycles.get(step);
            checkSelection(node, step, cycle.action);
            Node child = node.children.computeIfAbsent(cycle, key -> new Node());
            double sampled = coding.reward(cycle.rewardCode) + sample(child, cycles, step + 1);
            int tries = node.tries.merge(cycle.action, 1, Integer::sum);
            node.means.merge(cycle.action, sampled, (mean, latest) -> mean + (latest - mean) / tries);
            node.visits++;
            return sampled;
        }

        private void checkSelection(Node node, int step, int chosen) {
            double exploration = rules.ucb() * (rules.horizon() - step) * coding.returnRangePerCycle();
            double highest = IntStream.range(0, coding.actions())
                    .filter(action -> step > 0 || !mask.hides(action))
                    .mapToDouble(action -> node.bound(action, exploration))
                    .max()
                    .orElseThrow();
            assertThat(step == 0 && mask.hides(chosen)).isFalse();
            assertThat(node.bound(chosen, exploration)).isGreaterThanOrEqualTo(highest - 1e-9);
        }
    }

    private static Planner planner(Coding coding, ActionMask mask, SearchRules rules, Simulator simulator) {
        SplitMix random = new SplitMix(0);
        return new UctPlanner(
                coding,
                mask,
                rules,
                simulator,
                new UniformRollout(coding.actions(), random),
                random,
                new TreeSize(1, 1 << 26));
    }

    @ParameterizedTest
    @CsvSource({
        "1,4,1.4,0,1,false,false",
        "2,1,1.4,0,1,false,false",
        "2,7,0.2,-100,10,false,false",
        "3,4,1.4,-0.7,-0.1,true,false",
        "3,3,0,-1,0.3,false,true",
        "4,4,0.3,5,6,true,true",
        "5,3,0.5,-2,2,false,false",
        "9,3,1.4,-3,0,true,true",
        "70,2,0.1,0.1,0.2,false,true"
    })
    void everyChoiceHasTheHighestBoundAndTheRootReportsItsMeans(
            int actions, int horizon, double ucb, double low, double high, boolean episodes, boolean masked) {
        Coding endless = Coding.ofTable(actions, 64, new double[] {low, high});
        Coding coding = episodes ? endless.withEpisodes() : endless;
        ActionMask mask = new ActionMask(actions);
        boolean[] offered = new boolean[actions];
        IntStream.range(0, actions).forEach(action -> offered[action] = !masked || action % 3 != 2);
        mask.offerOnly(offered);
        Auditor auditor = new Auditor(coding, SearchRules.ofThePaper(horizon, ucb), mask);
        Dice dice = new Dice(coding);
        Planner planner = planner(coding, mask, auditor.rules, dice);

        for (int simulations : new int[] {9000, 300}) {
            planner.restart(simulations);
            Node root = new Node();
            root.visits = 1;
            for (int done = 0; done < simulations; done++) {
                planner.simulate();
                auditor.sample(root, dice.cycles, 0);
            }
            ActionValues values = new ActionValues(actions);
            planner.report(values);
            for (int action = 0; action < actions; action++) {
                assertThat(values.visits(action)).isEqualTo((long) root.tries.getOrDefault(action, 0));
                assertThat(values.value(action)).isCloseTo(root.means.getOrDefault(action, Double.NaN), within(1e-10));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void everyOrderOfUntriedActionsAndEveryRolloutIsAsLikely(int actions) {
        Coding coding = Coding.ofTable(actions, 64, new double[] {1});
        Dice dice = new Dice(coding);
        Planner planner = planner(coding, new ActionMask(actions), SearchRules.ofThePaper(3, 1), dice);
        Map<List<Integer>, Integer> orders = new HashMap<>();
        Map<List<Integer>, Integer> rollouts = new HashMap<>();
        for (int decision = 0; decision < 24_000; decision++) {
            planner.restart(SplitMix.at(1, decision));
            List<Integer> order = new ArrayList<>();
            for (int done = 0; done < actions; done++) {
                planner.simulate();
                order.add(dice.cycles.get(0).action);
            }
            orders.merge(order, 1, Integer::sum);
            rollouts.merge(dice.cycles.stream().map(Cycle::action).toList(), 1, Integer::sum);
        }
        assertUniform(orders, IntStream.rangeClosed(1, actions).reduce(1, Math::multiplyExact));
        assertUniform(rollouts, actions * actions * actions);
    }

    private static void assertUniform(Map<List<Integer>, Integer> counts, int outcomes) {
        assertThat(counts).hasSize(outcomes);
        double expected =
                counts.values().stream().mapToInt(count -> count).average().orElseThrow();
        double chiSquare = counts.values().stream()
                .mapToDouble(count -> (count - expected) * (count - expected) / expected)
                .sum();
        assertThat(chiSquare).isLessThan(outcomes + 5 * Math.sqrt(2.0 * outcomes));
    }
}
