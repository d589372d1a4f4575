package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

/** The hidden-state learner, as a host meets it. */
@Tag("long")
class HiddenStateTest {
    private static final Spec SPEC = Spec.ofFields(2, List.of(Field.discrete("hint", 2)));

    /**
     * A side that changes every 50 cycles or so, and a hint that is right two times in three. Naming the side pays 1
     * more often than naming the other does. So evidence must be added up: the last hint alone earns 0.55.
     */
    private static final class Weather {
        final SplitMix random;
        final double[] hint = new double[1];
        int side;
        int mirror;
        double noise;

        Weather(long seed) {
            random = new SplitMix(seed);
        }

        double step(int action) {
            double reward = random.chance((action ^ mirror) == side ? 0.65 : 0.35) ? 1 : 0;
            side ^= random.chance(0.02) ? 1 : 0;
            hint[0] = random.chance(2 / 3.0) ? side : 1 - side;
            return reward + noise * (random.nextDouble() - 0.5);
        }

        /** Returns the share of the cycles in which the action was right. */
        double play(Agent agent, int cycles) {
            int right = 0;
            for (int cycle = 0; cycle < cycles; cycle++) {
                int action = agent.act();
                right += (action ^ mirror) == side ? 1 : 0;
                double reward = step(action);
                agent.observe(hint, reward, Ending.NONE);
            }
            return (double) right / cycles;
        }
    }

    private static Agent agent(Spec spec) {
        return Agent.builder(spec).preset(Settings::auto).build();
    }

    private static double frozenScore(Agent agent, Weather weather) {
        Agent copy = agent.copy();
        copy.setExploring(false);
        copy.setFrozen(true);
        return weather.play(copy, 20_000);
    }

    private static byte[] bytes(Agent agent) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        agent.save(out);
        return out.toByteArray();
    }

    /** Of the two commonest states. */
    private static List<Integer> actionsByHint(Agent agent) {
        return agent.hiddenStates().stream()
                .limit(2)
                .sorted(Comparator.comparing(
                        state -> state.shows().get(0).observation().get(0)))
                .map(HiddenState::action)
                .toList();
    }

    /** The true model's filter is right in 85% of the cycles. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void addsUpFaintEvidenceWhetherRewardsAreFewOrReal(double noise) {
        Weather weather = new Weather(1);
        weather.noise = noise;
        Agent agent = agent(SPEC);
        weather.play(agent, 12_000);

        assertThat(agent.stats().champion()).isEqualTo("hidden");
        assertThat(frozenScore(agent, weather)).isGreaterThan(0.81);
    }

    @Test
    void saysWhatItBelievesAndPredictsByIt() {
        Weather weather = new Weather(2);
        Agent agent = agent(SPEC);
        weather.play(agent, 8000);
        IntStream.range(0, 12).forEach(cycle -> agent.record(1, new double[] {1}, 1, Ending.NONE));

        List<HiddenState> states = agent.hiddenStates();
        assertThat(states).hasSize(2);
        assertThat(actionsByHint(agent)).containsExactly(0, 1);
        HiddenState believed = states.get(states.get(0).action() == 1 ? 0 : 1);
        assertThat(believed.belief()).isGreaterThan(0.9);
        assertThat(believed.reward()).isCloseTo(0.65, within(0.04));
        assertThat(believed.shows().get(0).observation()).containsExactly("hint is 1");
        assertThat(believed.shows().get(0).chance()).isCloseTo(0.67, within(0.04));
        assertThat(believed.next().get(states.indexOf(believed))).isCloseTo(0.98, within(0.015));

        double[] chances = new double[4];
        Arrays.setAll(chances, percept -> agent.probability(1, new double[] {percept % 2}, percept / 2, Ending.NONE));
        assertThat(Arrays.stream(chances).sum()).isCloseTo(1, within(0.01));
        assertThat(chances[3]).isCloseTo(0.64 * 0.655, within(0.04));
        double before = agent.logProbability();
        agent.record(1, new double[] {1}, 1, Ending.NONE);
        assertThat(agent.logProbability() - before).isCloseTo(Math.log(chances[3]), within(1e-6));
    }

    @Test
    void goesOnLearningWhenTheWorldChanges() {
        Weather weather = new Weather(3);
        Agent agent = agent(SPEC);
        weather.play(agent, 6000);
        weather.mirror = 1;
        weather.play(agent, 30_000);

        assertThat(frozenScore(agent, weather)).isGreaterThan(0.78);
    }

    @Test
    void learnsFromTheEpisodesOfManyActorsUnderMasks() {
        Agent agent = agent(Spec.ofFields(3, SPEC.fields()).withEpisodes());
        Actor[] actors =
                IntStream.range(0, 20).mapToObj(index -> agent.newActor()).toArray(Actor[]::new);
        Weather[] worlds =
                IntStream.range(0, actors.length).mapToObj(Weather::new).toArray(Weather[]::new);
        SplitMix random = new SplitMix(99);
        for (int cycle = 0; cycle < 12_000; cycle++) {
            int index = random.nextInt(actors.length);
            if (!actors[index].isInEpisode()) {
                actors[index].beginEpisode(worlds[index].hint);
            }
            actors[index].offer(new boolean[] {true, true, false});
            double reward = worlds[index].step(actors[index].act());
            actors[index].observe(worlds[index].hint, reward, random.chance(0.01) ? Ending.TERMINATED : Ending.NONE);
        }

        assertThat(actionsByHint(agent)).containsExactly(0, 1);
    }

    @Test
    void settlesOnALog() {
        Weather weather = new Weather(4);
        Agent agent = agent(SPEC);
        for (int cycle = 0; cycle < 3000; cycle++) {
            int action = weather.random.nextInt(2);
            double reward = weather.step(action);
            agent.record(action, weather.hint, reward, Ending.NONE);
        }
        agent.settle();

        assertThat(actionsByHint(agent)).containsExactly(0, 1);
    }

    /** The smallest budget that has the learner keeps 32,768 steps on its tape. */
    @ParameterizedTest
    @CsvSource({"8400000, 67108864, 33000", "67108864, 8400000, 3000", "67108864, 2000000, 1000"})
    void opensUnderAnotherBudget(long saved, long loaded, int cycles, @TempDir Path folder) throws IOException {
        Weather weather = new Weather(7);
        Agent agent = Agent.builder(SPEC).preset(Settings::auto).memory(saved).build();
        for (int cycle = 0; cycle < cycles; cycle++) {
            double reward = weather.step(cycle % 2);
            agent.record(cycle % 2, weather.hint, reward, Ending.NONE);
        }
        agent.save(folder.resolve("agent"));

        Agent again = Agent.load(folder.resolve("agent"), loaded);
        weather.play(again, 500);

        assertThat(actionsByHint(again)).isEqualTo(loaded < 8 << 20 ? List.of() : List.of(0, 1));
        assertThat(again.bytes()).isLessThan(loaded);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 1000})
    void findsNothingHiddenInAWalkThatIsInPlainView(int places) {
        Agent agent = agent(Spec.ofFields(2, List.of(Field.discrete("place", places))));
        SplitMix random = new SplitMix(5);
        double[] place = {0};
        for (int cycle = 0; cycle < 4000; cycle++) {
            place[0] = (2 * place[0] + agent.act() + (random.chance(0.2) ? 1 : 0)) % places;
            agent.observe(place, place[0] == 0 ? 1 : 0, Ending.NONE);
        }

        assertThat(agent.hiddenStates()).isEmpty();
    }

    /** The stops are close enough together to fall in every kind of job. */
    @Test
    void marksCopiesAndSnapshotsAreExactInTheMidstOfItsWork() throws IOException {
        Weather weather = new Weather(6);
        Agent agent = agent(SPEC);
        Agent untouched = agent(SPEC);
        for (int stop = 0; stop < 150; stop++) {
            agent.mark();
            for (int cycle = 0; cycle < 30; cycle++) {
                agent.record(cycle % 2, new double[] {cycle / 7 % 2}, stop % 3, Ending.NONE);
            }
            agent.revert();
            agent = stop % 2 == 0 ? agent.copy() : Agent.load(new ByteArrayInputStream(bytes(agent)));
            for (int cycle = 0; cycle < 11; cycle++) {
                int action = untouched.act();
                assertThat(agent.act()).isEqualTo(action);
                double reward = weather.step(action);
                agent.observe(weather.hint, reward, Ending.NONE);
                untouched.observe(weather.hint, reward, Ending.NONE);
            }
        }

        assertThat(bytes(agent)).isEqualTo(bytes(untouched));
        assertThat(agent.hiddenStates()).isNotEmpty().isEqualTo(untouched.hiddenStates());
    }
}
