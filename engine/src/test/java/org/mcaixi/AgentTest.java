package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcaixi.random.SplitMix;

class AgentTest {
    private static void assertRefused(Agent agent, Runnable call, Class<? extends Exception> kind, String message) {
        byte[] before = Plays.snapshot(agent);
        assertThatThrownBy(call::run).isInstanceOf(kind).hasMessage(message);
        assertThat(Plays.snapshot(agent)).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource(SimulatorKind.class)
    void learnsToEcho(SimulatorKind simulator) {
        Agent agent =
                Plays.taught(Plays.builder().simulator(simulator).horizon(1).simulations(100), 400);
        agent.setExploring(false);
        for (int observation = 0; observation < 3; observation++) {
            agent.record(0, observation, -1);
            agent.mark();
            assertThat(agent.act()).isEqualTo(observation);
            assertThat(agent.actionValue(observation)).isGreaterThan(0.4);
            agent.revert();
        }
    }

    @Test
    void callsOutOfOrderAreRefusedAndChangeNothing() {
        Agent agent = Plays.taught(Plays.builder(), 20);
        Class<IllegalStateException> kind = IllegalStateException.class;
        assertRefused(
                agent, () -> agent.observe(0, 0), kind, "observe must follow act, but no action awaits a percept");
        assertRefused(agent, agent::revert, kind, "revert must follow mark, but no mark is open");
        String waiting = " must wait for observe, but action " + agent.act() + " still awaits its percept";
        assertRefused(agent, agent::act, kind, "act" + waiting);
        assertRefused(agent, () -> agent.search(1), kind, "search" + waiting);
        assertRefused(agent, () -> agent.record(0, 0, 0), kind, "record" + waiting);
        agent.close();
        assertRefused(agent, () -> agent.observe(0, 0), kind, "the agent must be open, but it has been closed");
    }

    @Test
    void valuesOutsideTheSpecAreRefusedAndChangeNothing() {
        Agent agent = Plays.taught(Plays.builder(), 20);
        Class<IllegalArgumentException> kind = IllegalArgumentException.class;
        assertRefused(agent, () -> agent.record(3, 0, 0), kind, "the action must be from 0 to 2, but was 3");
        agent.act();
        assertRefused(
                agent, () -> agent.observe(4, 0), kind, "the observation must be from 0 to 3 (2 bits), but was 4");
        assertRefused(
                agent, () -> agent.observe(-1, 0), kind, "the observation must be from 0 to 3 (2 bits), but was -1");
        for (String reward : List.of("2", "-2", "0.5", "NaN")) {
            assertRefused(
                    agent,
                    () -> agent.observe(0, Double.parseDouble(reward)),
                    kind,
                    "the reward must be an integer from -1 to 1, but was " + reward);
        }
    }

    @Test
    void aPerceptBeforeAnyActionOnlyEntersTheContext() {
        Agent agent = Plays.builder().build();
        agent.observe(3, 1);
        assertThat(List.of(agent.age(), agent.nodes())).containsOnly(0L);
        assertThat(agent.logProbability()).isZero();
        assertThatIllegalStateException().isThrownBy(() -> agent.observe(3, 1));

        Agent without = Plays.builder().build();
        for (Agent each : List.of(agent, without)) {
            each.record(0, 3, 1);
            each.record(0, 3, 1);
        }
        assertThat(agent.logProbability()).isGreaterThan(without.logProbability());
    }

    @Test
    void rewardsOfATableAreCodedByIndex() {
        Agent agent = Agent.builder(Spec.ofRewardTable(2, 0, 0.25, -7.5, -0.0))
                .depth(1)
                .horizon(1)
                .build();
        for (int cycle = 0; cycle < 500; cycle++) {
            agent.record(cycle % 2, 0, cycle % 2 == 0 ? -7.5 : 0.25);
        }
        agent.record(1, 0, 0);
        assertThat(agent.act()).isEqualTo(1);
        assertThat(agent.actionValue(0)).isCloseTo(-7.5, within(0.5));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent.observe(0, 0.3))
                .withMessage("the reward must be one of 3 listed values from -7.5 to 0.25, but was 0.3");
    }

    @Test
    void takesSixtyFourBitObservationsAndAThousandActions() {
        Agent agent = Agent.builder(Spec.of(1000, 64, 0, 1))
                .depth(10)
                .horizon(1)
                .simulations(3000)
                .build();
        for (int cycle = 0; cycle < 200; cycle++) {
            agent.record(cycle % 2 == 0 ? 999 : 0, -1, 0);
        }
        assertThat(agent.act()).isBetween(0, 999);
        assertThat(IntStream.range(0, 1000).mapToLong(agent::actionVisits)).doesNotContain(0L);
        assertThat(agent.probability(0, -1, 0)).isGreaterThan(0.8);
    }

    @Test
    void theSameSeedGivesTheSameRunAndAnotherDoesNot() {
        long first = new Plays(1).play(Plays.builder().build(), 200);
        assertThat(new Plays(1).play(Plays.builder().build(), 200)).isEqualTo(first);
        assertThat(new Plays(1).play(Plays.builder().seed(2).build(), 200)).isNotEqualTo(first);
    }

    @Test
    void theGeneratorIsNotRestartedAtEachDecision() {
        Agent agent = Plays.builder().epsilon(0).simulations(300).build();
        Set<Double> values = new HashSet<>();
        for (int decision = 0; decision < 5; decision++) {
            agent.mark();
            agent.act();
            values.add(agent.actionValue(0));
            agent.revert();
        }
        assertThat(values).hasSize(5);
    }

    @Test
    void exploresWithProbabilityEpsilonTimesDecayToTheAgeAndThenDoesNotSearch() {
        Agent agent = Plays.taught(Plays.builder().epsilon(0.8).decay(0.999).simulations(1), 4000);
        double expected = 0.8 * (1 - Math.pow(0.999, 4000)) / (1 - 0.999);
        assertThat(4000.0 - agent.simulationCount()).isCloseTo(expected, within(70.0));
    }

    @Test
    void softmaxSearchesEveryCycleAndOnlyWhileExploringPicksWorseActions() {
        Agent agent = Plays.taught(Plays.builder().softmax(1000), 300);
        assertThat(agent.simulationCount()).isEqualTo(300 * 40);
        assertThat(greedyChoicesOutOfSixty(agent)).isLessThan(40);
        agent.setExploring(false);
        assertThat(greedyChoicesOutOfSixty(agent)).isEqualTo(60);
    }

    private static long greedyChoicesOutOfSixty(Agent agent) {
        return IntStream.range(0, 60)
                .filter(decision -> {
                    double chosen = agent.actionValue(agent.act());
                    agent.observe(0, 0);
                    return IntStream.range(0, 3).allMatch(action -> agent.actionValue(action) <= chosen);
                })
                .count();
    }

    @Test
    void revertRestoresTheAgeAndThePendingAction() {
        Agent agent = Plays.taught(Plays.builder(), 30);
        int action = agent.act();
        double logProbability = agent.logProbability();
        agent.mark();
        agent.observe(1, 1);
        new Plays(2).play(agent, 50);
        agent.revert();
        assertThat(agent.age()).isEqualTo(30);
        assertThat(agent.pendingAction()).hasValue(action);
        assertThat(agent.logProbability()).isEqualTo(logProbability);
    }

    @ParameterizedTest
    @EnumSource(SimulatorKind.class)
    void aFrozenModelFollowsTheContextButLearnsNothing(SimulatorKind simulator) {
        Agent agent = Plays.taught(Plays.builder().simulator(simulator).simulations(5), 600);
        long nodes = agent.nodes();
        double logProbability = agent.logProbability();
        agent.setFrozen(true);
        agent.record(0, 2, -1);
        double afterTwo = agent.probability(2, 0, 1);
        agent.record(0, 1, -1);
        assertThat(afterTwo).isGreaterThan(3 * agent.probability(2, 0, 1));
        assertThat(agent.nodes()).isEqualTo(nodes);
        assertThat(agent.logProbability()).isCloseTo(logProbability, within(1e-9));
        assertThat(agent.age()).isEqualTo(602);
    }

    @Test
    void showsItsMostProbableTrees() {
        Agent agent = Agent.builder(Spec.of(2, 0, 0, 1)).build();
        SplitMix random = new SplitMix(1);
        int ones = 0;
        for (int cycle = 0; cycle < 100; cycle++) {
            int action = random.nextInt(2);
            agent.record(action, 0, action);
            ones += action;
        }
        assertThat(agent.mostProbableTrees().get(0).leaves())
                .containsExactly(new SuffixTree.Leaf("0", 100 - ones, 0), new SuffixTree.Leaf("1", 0, ones));
    }
}
