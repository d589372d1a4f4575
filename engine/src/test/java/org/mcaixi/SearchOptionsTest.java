package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.random.SplitMix;

class SearchOptionsTest {
    private static final Spec SPEC = Spec.of(2, 1, 0, 1);

    /** Action 0 pays now and then; action 1 pays nothing, but makes the next 0 pay for certain. */
    private static Agent taught(AgentBuilder builder) {
        Agent agent = builder.depth(4).horizon(3).symbols(SymbolKind.REWARD).build();
        SplitMix random = new SplitMix(1);
        int last = 0;
        for (int cycle = 0; cycle < 3000; cycle++) {
            int action = random.nextInt(2);
            agent.record(action, random.nextInt(2), action == 0 && (last == 1 || random.chance(0.3)) ? 1 : 0);
            last = action;
        }
        agent.record(0, 0, 0);
        return agent;
    }

    private static double expectimax(Agent agent, int action, int remaining, double discount) {
        double value = 0;
        for (int percept = 0; percept < 4 && remaining > 0; percept++) {
            double probability = agent.probability(action, percept / 2, percept % 2);
            agent.mark();
            agent.record(action, percept / 2, percept % 2);
            value += probability
                    * (percept % 2
                            + discount
                                    * Math.max(
                                            expectimax(agent, 0, remaining - 1, discount),
                                            expectimax(agent, 1, remaining - 1, discount)));
            agent.revert();
        }
        return value;
    }

    @ParameterizedTest
    @CsvSource({
        "0.5,false,false,false,false,200000",
        "1,true,false,false,false,30000",
        "0.8,true,true,false,false,3000",
        "0.9,true,true,true,true,3000",
        "1,true,false,true,false,30000"
    })
    void theBestValueConvergesToExpectimax(
            double discount, boolean bellman, boolean expected, boolean reuse, boolean adaptive, int simulations) {
        Agent agent = taught(Agent.builder(SPEC)
                .discount(discount)
                .bellman(bellman)
                .expectedRewards(expected)
                .reuse(reuse)
                .adaptiveUcb(adaptive)
                .simulations(simulations));
        for (int cycle = 0; cycle < 3; cycle++) {
            double[] exact = {expectimax(agent.copy(), 0, 3, discount), expectimax(agent.copy(), 1, 3, discount)};
            int action = agent.act();
            assertThat(agent.actionValue(action)).isCloseTo(Math.max(exact[0], exact[1]), within(0.03));
            agent.observe(0, 1 - action);
        }
    }

    @Test
    void bellmanBackupsAreNotDraggedDownByExploration() {
        Agent means = taught(Agent.builder(SPEC).ucb(100).simulations(20_000));
        Agent bellman = taught(Agent.builder(SPEC).ucb(100).simulations(20_000).bellman(true));
        double exact = expectimax(means, 1, 3, 1);
        means.act();
        bellman.act();
        assertThat(means.actionValue(1)).isLessThan(exact - 0.3);
        assertThat(bellman.actionValue(1)).isCloseTo(exact, within(0.05));
    }

    /** Action 1 costs 1, and ten cycles later starts twenty that pay 1 each. */
    private static int choiceOfAnInvestor(int aftermath) {
        Agent agent = Agent.builder(Spec.of(2, 0, -1, 1))
                .depth(1)
                .horizon(2)
                .symbols(SymbolKind.REWARD)
                .context(ContextKind.LEARNT)
                .expectedRewards(true)
                .aftermath(aftermath)
                .build();
        for (int cycle = 0; cycle < 5000; cycle++) {
            int phase = cycle % 100;
            agent.record(phase == 0 ? 1 : 0, 0, phase == 0 ? -1 : phase >= 10 && phase < 30 ? 1 : 0);
        }
        return agent.act();
    }

    @Test
    void anAftermathMakesALossWorthWhatFollowsIt() {
        assertThat(choiceOfAnInvestor(0)).isZero();
        assertThat(choiceOfAnInvestor(30)).isOne();
    }

    @Test
    void theTunedPresetBacksUpMeansOverALongHorizon() {
        assertThat(Settings.defaults().with("horizon", "9").tuned().asMap()).containsEntry("bellman", true);
        assertThat(Settings.defaults().with("horizon", "10").tuned().asMap()).containsEntry("bellman", false);
    }

    @Test
    void aKeptSubtreeHasValuesOverTheWholeHorizon() {
        Agent agent = Agent.builder(Spec.ofRewardTable(2, 0, 1))
                .horizon(4)
                .reuse(true)
                .simulations(200)
                .build();
        IntStream.range(0, 2000).forEach(cycle -> agent.record(cycle % 2, 0, 1));
        for (int cycle = 0; cycle < 10; cycle++) {
            agent.act();
            agent.observe(0, 1);
            agent.search(0);
            assertThat(agent.actionVisits(0) + agent.actionVisits(1)).isBetween(50L, 200L);
            assertThat(new double[] {agent.actionValue(0), agent.actionValue(1)})
                    .containsExactly(4, 4);
        }
    }

    @Test
    void aPriorSendsMoreSimulationsToThePlannersUsualChoice() {
        Agent agent = Agent.builder(SPEC)
                .depth(1)
                .horizon(1)
                .rollout(RolloutKind.LEARNT)
                .ucb(10)
                .simulations(100)
                .epsilon(1)
                .decay(0.98)
                .build();
        for (int cycle = 0; cycle < 300; cycle++) {
            agent.observe(0, agent.act());
        }
        Agent guided = agent.copy();
        guided.reconfigure(agent.settings().with("prior", "30"));
        agent.act();
        guided.act();
        assertThat(guided.actionVisits(1)).isGreaterThan(agent.actionVisits(1) + 15);
    }
}
