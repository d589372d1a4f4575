package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsTest {
    private static void assertRefused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }

    @Test
    void aBadValueIsRefusedAtOnceWithItsRule() {
        assertRefused(() -> Plays.builder().depth(4097), "depth must be from 0 to 4096, but was 4097");
        assertRefused(() -> Plays.builder().epsilon(Double.NaN), "epsilon must be from 0 to 1, but was NaN");
        assertRefused(() -> Settings.defaults().with("planner", "uc"), "one of uct, one-ply, expectimax, but was 'uc'");
        assertRefused(
                () -> Settings.defaults().with("horizon", "2.5"), "horizon must be a whole number, but was '2.5'");
        assertRefused(() -> Settings.defaults().with("dept", "2"), "but was 'dept'");
        assertRefused(() -> Spec.of(0, 1, 0, 1), "actions must be from 1 to");
        assertRefused(() -> Spec.of(2, 65, 0, 1), "observation bits must be from 0 to 64, but was 65");
        assertRefused(() -> Spec.of(2, 1, 1, 0), "the maximum reward must be from 1 to");
        assertRefused(() -> Spec.ofRewardTable(2, 1, 0.0, -0.0), "0 is repeated");
    }

    @Test
    void settingsThatCannotBeMetAreRefusedWithTheReason() {
        assertRefused(
                Plays.builder().threads(2).simulator(SimulatorKind.JOURNAL)::build, "journal writes to the model");
        assertRefused(
                Plays.builder().planner(PlannerKind.EXPECTIMAX).horizon(9)::build, "(3 actions x 2^4 percepts)^9");
        assertRefused(Plays.builder().memory(1000)::build, "memory must be at least");
        assertRefused(Plays.builder().memory(1L << 40)::build, "memory must fit in the heap");
        assertRefused(Plays.builder().searchMemory(1L << 34).threads(64)::build, "the search must fit in the heap");
        assertRefused(Plays.builder().reserve(true)::build, "reserve needs a memory budget");
        assertRefused(Plays.builder().memory(1 << 20).simulator(SimulatorKind.REFERENCE)::build, "memory needs");
    }

    @Test
    void theTextFormRoundTrips() {
        Settings settings = Plays.builder()
                .planner(PlannerKind.ONE_PLY)
                .ucb(1e-7)
                .seed(-5)
                .build()
                .settings();
        Settings read = Settings.defaults();
        for (Map.Entry<String, Object> entry : settings.asMap().entrySet()) {
            read = read.with(entry.getKey(), entry.getValue().toString());
        }
        assertThat(read).isEqualTo(settings).hasSameHashCodeAs(settings);
    }

    @Test
    void theSearchCanBeReconfiguredButNotTheModel() {
        Agent agent = Plays.builder().epsilon(0).build();
        agent.reconfigure(agent.settings().with("simulations", "7"));
        assertRefused(() -> agent.reconfigure(agent.settings().with("depth", "7")), "depth must stay 12");
        agent.act();
        assertThat(agent.simulationCount()).isEqualTo(7);
    }
}
