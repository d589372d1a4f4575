package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

/** Echoing the observation pays 1, and anything else 0. */
@Tag("long")
class SuggestionTest {
    private static final int ACTIONS = 3;
    private static final int TURN = 128;
    private static final Spec SPEC = Spec.ofFields(ACTIONS, List.of(Field.discrete("cue", ACTIONS)));
    private static final IntUnaryOperator GOOD = cue -> cue;
    private static final IntUnaryOperator POOR = cue -> (cue + 1) % ACTIONS;

    private final SplitMix random = new SplitMix(1);
    private int cue;
    private double scale = 1;

    private static AgentBuilder auto() {
        return Agent.builder(SPEC).preset(Settings::auto).seed(1);
    }

    /** Returns the cycles in which it played something else. */
    private int play(Agent agent, IntUnaryOperator rule, int cycles) {
        int deviations = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            int suggestion = rule.applyAsInt(cue);
            agent.suggest(suggestion);
            int action = agent.act();
            deviations += action == suggestion ? 0 : 1;
            answer(agent, action);
        }
        return deviations;
    }

    private boolean answer(Agent agent, int action) {
        boolean pays = action == cue;
        cue = random.nextInt(ACTIONS);
        agent.observe(new double[] {cue}, pays ? scale : 0, Ending.NONE);
        return pays;
    }

    private static void cap(Agent agent, double share) {
        agent.reconfigure(agent.settings().withMaxDeviation(share));
    }

    @Test
    void aGoodRuleStartsInTheLeadAndStaysThere() {
        Agent agent = auto().build();

        assertThat(play(agent, GOOD, 32)).isZero();
        play(agent, GOOD, 8000);
        assertThat(play(agent, GOOD, 2000)).isLessThan(100);
        assertThat(agent.stats().champion()).isEqualTo("suggestion");
    }

    @Test
    void aPoorRuleIsDroppedAndTheStatsSayWhy() {
        Agent agent = auto().build();
        int deviations = play(agent, POOR, 6000);
        Stats stats = agent.stats();
        Stats.Entry rule = stats.policies().get(0);

        assertThat(stats.champion()).isNotEqualTo("suggestion");
        assertThat(rule.name()).isEqualTo("suggestion");
        assertThat(rule.reward()).isLessThan(0.05);
        assertThat(rule.share()).isLessThan(0.1);
        assertThat(stats.deviationShare()).isEqualTo(deviations / 6000.0);
        assertThat(stats.explorationShare()).isStrictlyBetween(0.0, 0.6);
        assertThat(stats.policies().stream().mapToLong(Stats.Entry::cycles).sum())
                .isEqualTo(6000);
        assertThat(stats.policies().stream().mapToDouble(Stats.Entry::share).sum())
                .isCloseTo(1, within(1e-9));
        assertThat(stats.leadOverSuggestion().orElseThrow().mean()).isGreaterThan(0.7);
    }

    @Test
    void atZeroItOnlyWatchesAndLearns() {
        Agent agent = auto().maxDeviation(0).epsilon(0.5).build();

        assertThat(play(agent, ignored -> random.nextInt(ACTIONS), 2000)).isZero();
        assertThat(agent.stats().leadOverSuggestion()).isEmpty();
        assertThat(agent.stats().explorationShare()).isZero();
        agent.setExploring(false);
        agent.setFrozen(true);
        for (int cycle = 0; cycle < 100; cycle++) {
            assertThat(answer(agent, agent.act())).as("without a suggestion").isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.3})
    void theCapHoldsInEverySpanThroughSurprises(double share) {
        Agent agent = auto().maxDeviation(share).epsilon(0.1).build();
        int deviations = 0;
        double excess = 0;
        for (int cycle = 1; cycle <= 8000; cycle++) {
            scale = cycle % 1500 == 0 ? Math.pow(-1000, cycle / 1500.0) : 1;
            int deviated = play(agent, POOR, 1);
            deviations += deviated;
            excess = Math.max(0, excess + deviated - share);
            assertThat(deviations).isLessThanOrEqualTo((int) (share * cycle + 1e-6));
            assertThat(excess).isLessThanOrEqualTo(TURN);
        }
        assertThat(deviations).as("it uses what it may").isGreaterThan((int) (share * 8000 / 2));
    }

    @Test
    void theCapHoldsAmongActorsWhoseRewardsNeverCome() {
        Agent agent = auto().build();
        play(agent, POOR, 2000);
        cap(agent, 0.1);
        int deviations = 0;
        for (int client = 0; client < 5000; client++) {
            try (Actor actor = agent.newActor()) {
                actor.observe(new double[] {0}, 0, Ending.NONE);
                actor.suggest(1);
                deviations += actor.act() == 1 ? 0 : 1;
            }
        }

        assertThat(deviations).isBetween(1, 500);
    }

    @Test
    void theCapChangesAtOnceAndARevertLeavesItSo() {
        Agent agent = auto().build();
        play(agent, POOR, 2000);
        agent.mark();
        cap(agent, 0);
        assertThat(play(agent, POOR, 300)).isZero();
        agent.revert();
        assertThat(play(agent, POOR, 300)).isZero();
        cap(agent, 1);

        assertThat(play(agent, POOR, 1000)).isGreaterThan(500);
    }

    @Test
    void aSnapshotKeepsTheCapAndThePresentSuggestion() throws IOException {
        Agent agent = auto().maxDeviation(0.2).build();
        play(agent, POOR, 700);
        agent.suggest(2);
        Agent loaded = Agent.load(new ByteArrayInputStream(Plays.snapshot(agent)));
        for (int cycle = 0; cycle < 700; cycle++) {
            assertThat(loaded.act()).isEqualTo(agent.act());
            for (Agent each : new Agent[] {agent, loaded}) {
                each.observe(new double[] {cycle % ACTIONS}, cycle % 2, Ending.NONE);
                each.suggest(2);
            }
        }

        assertThat(Plays.snapshot(loaded)).isEqualTo(Plays.snapshot(agent));
    }

    @Test
    void aSuggestionMustBeOnOfferAndInTime() {
        Agent agent = auto().maxDeviation(0).build();
        assertThatIllegalArgumentException().isThrownBy(() -> agent.suggest(ACTIONS));
        agent.offer(new boolean[] {false, true, true});
        assertThatIllegalArgumentException().isThrownBy(() -> agent.suggest(0)).withMessageContaining("masked");
        agent.suggest(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent.offer(new boolean[] {true, true, false}))
                .withMessageContaining("suggestion");

        assertThat(agent.act()).isEqualTo(2);
        assertThatIllegalStateException().isThrownBy(() -> agent.suggest(1)).withMessageContaining("observe");
    }

    @Test
    void otherPresetsRefuseAllOfIt() {
        Agent agent = Plays.builder().build();

        assertThatIllegalStateException().isThrownBy(() -> agent.suggest(0)).withMessageContaining("auto preset");
        assertThatIllegalStateException().isThrownBy(agent::newActor).withMessageContaining("auto preset");
        assertThatIllegalStateException().isThrownBy(agent::settle).withMessageContaining("auto preset");
        assertThatIllegalStateException().isThrownBy(agent::stats).withMessageContaining("auto preset");
        assertThatIllegalArgumentException().isThrownBy(() -> cap(agent, 0.5)).withMessageContaining("auto preset");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Plays.builder().maxDeviation(0).build())
                .withMessageContaining("auto preset");
    }
}
