package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.random.SplitMix;

class InsightTest {
    private static final Settings AUTO = Settings.defaults().auto();
    private static final int EPISODES = 1500;

    /** A cue, a corridor, and a fork where the cue's turn pays. Before it only action 2 is offered. */
    private static Agent taughtToRecallACue() {
        Spec spec = Spec.ofFields(3, List.of(Field.discrete("place", 300), Field.real("cue", -3, 3, 3)));
        Agent agent = Agent.builder(spec.withEpisodes()).settings(AUTO).build();
        SplitMix random = new SplitMix(1);
        for (int episode = 0; episode < EPISODES; episode++) {
            int side = random.nextInt(2);
            agent.beginEpisode(new double[] {0, side == 0 ? -2 : 2});
            for (int place : new int[] {1, 299}) {
                agent.offer(new boolean[] {false, false, true});
                agent.act();
                agent.observe(new double[] {place, 0}, 0, Ending.NONE);
            }
            agent.offer(new boolean[] {true, true, false});
            agent.observe(new double[] {2, 0}, agent.act() == side ? 5 : -5, Ending.TERMINATED);
        }
        return agent;
    }

    @Test
    void namesTheMemoryThatMattersAndTheStatesThatItParts() {
        Insight insight = taughtToRecallACue().insight(100).orElseThrow();
        assertThat(insight.memories().get(0).name()).contains("cue");
        assertThat(insight.states().stream().mapToLong(Insight.State::visits).sum())
                .isEqualTo(3L * EPISODES);
        List<Insight.State> forks = insight.states().stream()
                .filter(state -> state.observation().equals(List.of("place is 299", "cue is 0")))
                .toList();
        assertThat(forks).hasSize(2);
        for (Insight.State fork : forks) {
            int side = String.join(";", fork.memories()).contains("is -2") ? 0 : 1;
            assertThat(fork.values().get(side)).isCloseTo(5, within(0.5));
            assertThat(fork.values().get(1 - side)).isLessThan(0);
            assertThat(fork.values().get(2)).isNaN();
            assertThat(fork.visits()).isCloseTo(EPISODES / 2, within(100L));
        }
    }

    @Test
    void namesARememberedRewardByItsValue() {
        Agent agent = Agent.builder(Spec.ofFields(1, List.of())).settings(AUTO).build();
        SplitMix random = new SplitMix(2);
        boolean rich = false;
        for (int cycle = 0; cycle < 2000; cycle++) {
            rich ^= random.chance(0.2);
            agent.record(0, new double[0], rich ? 7.25 : -0.5, Ending.NONE);
        }
        assertThat(agent.insight(100).orElseThrow().states().stream().flatMap(state -> state.memories().stream()))
                .anyMatch(phrase -> phrase.matches("the reward 1 cycle ago is (7\\.25|-0\\.5)"));
    }

    @Test
    void showsASpecOfBitsAsANumber() {
        Agent agent = Agent.builder(Spec.of(1, 12, 0, 1)).settings(AUTO).build();
        assertThat(agent.insight(5).orElseThrow().states()).isEmpty();
        for (int cycle = 0; cycle < 100; cycle++) {
            agent.record(0, cycle % 10 == 0 ? 7 : 3001, 0);
        }
        assertThat(agent.insight(1).orElseThrow().states())
                .singleElement()
                .satisfies(state -> assertThat(state.observation()).containsExactly("observation is 3001"));
    }

    @Test
    void namesNoStateBeforeAnythingWasObserved() {
        Agent agent = Agent.builder(Spec.ofFields(2, List.of(Field.discrete("x", 2))))
                .settings(AUTO)
                .build();
        assertThat(agent.insight(10).orElseThrow().states()).isEmpty();

        agent.record(0, new double[] {1}, 0, Ending.NONE);
        assertThat(agent.insight(10).orElseThrow().stateCount()).isZero();

        for (int cycle = 0; cycle < 100; cycle++) {
            agent.record(0, new double[] {cycle % 2}, 0, Ending.NONE);
        }
        assertThat(observations(agent)).containsExactlyInAnyOrder(List.of("x is 0"), List.of("x is 1"));
    }

    @Test
    void describesAWideObservationByTheFieldThatMatters() {
        List<Field> fields = IntStream.range(0, 147)
                .mapToObj(index -> Field.discrete("f" + index, 4))
                .toList();
        Agent agent = Agent.builder(Spec.ofFields(2, fields)).settings(AUTO).build();
        SplitMix random = new SplitMix(1);
        double[] seen = new double[fields.size()];
        for (int cycle = 0; cycle < 2000; cycle++) {
            int action = random.nextInt(2);
            int reward = action == (seen[140] < 2 ? 0 : 1) ? 1 : 0;
            Arrays.setAll(seen, index -> random.nextInt(4));
            agent.record(action, seen, reward, Ending.NONE);
        }

        assertThat(observations(agent))
                .hasSizeGreaterThan(1)
                .allSatisfy(phrases ->
                        assertThat(phrases).hasSizeLessThan(5).anyMatch(phrase -> phrase.startsWith("f140 is")));
    }

    /** A walk round a ring of five places, of which one pays, beside fields that are drawn anew in every cycle. */
    @ParameterizedTest
    @CsvSource({"0,0", "6,0", "0,2"})
    void irrelevantFieldsDoNotMultiplyTheStates(int dice, int reals) {
        List<Field> fields = new ArrayList<>(List.of(Field.discrete("place", 5)));
        IntStream.range(0, dice).forEach(index -> fields.add(Field.discrete("die " + index, 6)));
        IntStream.range(0, reals).forEach(index -> fields.add(Field.real("hiss " + index)));
        Agent agent = Agent.builder(Spec.ofFields(2, fields)).settings(AUTO).build();
        SplitMix random = new SplitMix(1);
        double[] seen = new double[fields.size()];
        for (int cycle = 0; cycle < 3000; cycle++) {
            int place = ((int) seen[0] + agent.act()) % 5;
            Arrays.setAll(seen, index -> index == 0 ? place : index <= dice ? random.nextInt(6) : random.nextDouble());
            agent.observe(seen, place == 4 ? 1 : 0, Ending.NONE);
        }

        assertThat(agent.insight(0).orElseThrow().stateCount()).isBetween(5, 9);
    }

    private static List<List<String>> observations(Agent agent) {
        return agent.insight(100).orElseThrow().states().stream()
                .map(Insight.State::observation)
                .toList();
    }

    @Test
    void otherPresetsHaveNone() {
        assertThat(Agent.builder(Spec.of(1, 1, 0, 1)).build().insight(5)).isEmpty();
    }
}
