package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

/** What the auto preset promises beyond the contracts that every model keeps. */
class AutoTest {
    private static AgentBuilder auto() {
        return Agent.builder(Plays.SPEC).preset(Settings::auto).seed(1);
    }

    /** After 8,000 cycles a refit is spread over many, so some of these points fall within one. */
    @Test
    void aLoadedAgentAndARevertedOneGoOnExactlyFromWithinARefit() throws IOException {
        Agent agent = Plays.taught(auto(), 8000);
        for (int point = 0; point < 30; point++) {
            Agent loaded = Agent.load(new ByteArrayInputStream(Plays.snapshot(agent)));
            Agent reverted = agent.copy();
            reverted.mark();
            teach(reverted, -1, 200);
            reverted.revert();
            for (Agent each : new Agent[] {agent, loaded, reverted}) {
                teach(each, point, 17);
            }
            assertThat(Plays.snapshot(loaded)).isEqualTo(Plays.snapshot(agent));
            assertThat(Plays.snapshot(reverted)).isEqualTo(Plays.snapshot(agent));
        }
    }

    @Test
    void goesOnGrowingNewTreesWithHundredsOfActions() {
        Agent agent =
                Agent.builder(Spec.of(200, 1, 0, 1)).preset(Settings::auto).build();
        SplitMix random = new SplitMix(1);
        int earlier = 0;
        int latest = 0;
        for (int cycle = 0; cycle < 3000; cycle++) {
            int observation = random.nextInt(2);
            agent.record(random.nextInt(2), observation, cycle < 100 ? 0 : earlier);
            earlier = latest;
            latest = observation;
        }
        assertThat(agent.insight(1).orElseThrow().memories()).isNotEmpty();
    }

    private static void teach(Agent agent, long seed, int cycles) {
        SplitMix random = new SplitMix(seed);
        for (int cycle = 0; cycle < cycles; cycle++) {
            agent.record(random.nextInt(3), random.nextInt(3), random.nextInt(3) - 1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void playsItsBestKnownActionWhenTheDeadlineHasPassed(int threads) {
        try (Agent agent = Plays.taught(auto().threads(threads), 1000)) {
            agent.setExploring(false);
            agent.record(0, 0, -1);
            for (int cycle = 0; cycle < 30; cycle++) {
                long simulations = agent.simulationCount();
                assertThat(agent.act(System.nanoTime() - 1)).isEqualTo(cycle % 3);
                assertThat(agent.simulationCount()).isEqualTo(simulations);
                agent.observe((cycle + 1) % 3, 1);
            }
        }
    }

    @Tag("long")
    @Test
    void explorationFadesAndARuleThatChangesIsLearntAgain() {
        Agent agent = auto().build();
        assertThat(hits(agent, 0, 1000)).isLessThan(0.95);
        hits(agent, 0, 15_000);
        assertThat(hits(agent, 0, 3000)).isGreaterThan(0.98);
        hits(agent, 1, 2000);
        assertThat(hits(agent, 1, 2000)).isGreaterThan(0.6);
        hits(agent, 1, 15_000);
        assertThat(hits(agent, 1, 3000)).isGreaterThan(0.98);
    }

    @Test
    void settledValuesGetOnlyTheSimulationsThatAreAskedFor() {
        Agent agent = auto().build();
        hits(agent, 0, 20_000);
        long young = agent.simulationCount();
        hits(agent, 0, 1000);
        assertThat(young).isPositive();
        assertThat(agent.simulationCount() - young).isLessThan(1000);

        agent.setExploring(false);
        agent.setFrozen(true);
        long frozen = agent.simulationCount();
        hits(agent, 0, 100);
        assertThat(agent.simulationCount()).isEqualTo(frozen);
        assertThat(agent.search(5)).isEqualTo(5);

        Agent searcher = auto().simulations(20).build();
        searcher.setExploring(false);
        searcher.setFrozen(true);
        hits(searcher, 0, 100);
        assertThat(searcher.simulationCount()).isEqualTo(2000);
    }

    /** The share of cycles in which it played the observation plus a shift, which is all that pays. */
    private static double hits(Agent agent, int shift, int cycles) {
        SplitMix random = new SplitMix(agent.age());
        agent.record(0, 0, -1);
        int observation = 0;
        int hits = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            boolean hit = agent.act() == (observation + shift) % 3;
            observation = random.nextInt(3);
            agent.observe(observation, hit ? 1 : -1);
            hits += hit ? 1 : 0;
        }
        return (double) hits / cycles;
    }

    @Tag("long")
    @Test
    void goesOnExploringWhileNothingHasMadeADifference() {
        Agent agent = auto().build();
        IntStream.range(0, 30_000).forEach(cycle -> agent.record(cycle % 3, 0, 0));
        // Only a random run repeats an action this often: a greedy agent breaks its ties at random.
        int longest = 0;
        int run = 0;
        int last = -1;
        for (int cycle = 0; cycle < 10_000; cycle++) {
            int action = agent.act();
            agent.observe(0, 0);
            run = action == last ? run + 1 : 1;
            last = action;
            longest = Math.max(longest, run);
        }
        assertThat(longest).isGreaterThan(20);
    }
}
