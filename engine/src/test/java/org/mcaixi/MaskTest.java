package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.random.SplitMix;
import org.mcaixi.settings.AgentSettings;
import org.mcaixi.settings.Choices;

class MaskTest {
    private static final int ACTIONS = 4;
    private static final Spec SPEC = Spec.of(ACTIONS, 1, 0, 3);
    private static final boolean[] ONLY_ONE = {false, true, false, false};
    private static final Settings PAPER =
            Settings.defaults().with("depth", "4").with("horizon", "2").with("simulations", "24");

    static Stream<Named<Settings>> settings() {
        return Stream.of(
                Named.of("paper", PAPER),
                Named.of("epsilon", PAPER.with("epsilon", "0.5")),
                Named.of("softmax", PAPER.with("softmax", "100")),
                Named.of("one-ply", PAPER.with("planner", "one-ply")),
                Named.of("expectimax", PAPER.with("planner", "expectimax").with("horizon", "1")),
                Named.of("threads", PAPER.with("threads", "2")),
                Named.of("reuse", PAPER.with("reuse", "true").with("softmax", "100")),
                Named.of("tuned", PAPER.tuned()),
                Named.of("auto", PAPER.auto()),
                Named.of("auto with epsilon", PAPER.auto().with("epsilon", "0.5")));
    }

    private static Agent agent(Settings settings) {
        return Agent.builder(SPEC).settings(settings).build();
    }

    @ParameterizedTest
    @MethodSource("settings")
    void aMaskedActionIsNeverPlayedNorSimulatedFirst(Settings settings) {
        SplitMix random = new SplitMix(1);
        Set<Integer> played = new HashSet<>();
        boolean simulates = settings.unwrap().get(AgentSettings.PLANNER) != Choices.Planner.EXPECTIMAX;
        try (Agent agent = agent(settings)) {
            for (int cycle = 0; cycle < 300; cycle++) {
                int bits = 1 + random.nextInt((1 << ACTIONS) - 1);
                boolean[] offered = {(bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0};
                agent.setExploring(cycle % 5 != 0);
                if (cycle % 7 == 0) {
                    agent.search(5);
                }
                agent.offer(offered);
                int action = switch (cycle % 3) {
                    case 0 -> agent.act();
                    case 1 -> agent.act(System.nanoTime() - 1);
                    default -> agent.actNow();
                };
                assertThat(offered[action]).as("cycle %d", cycle).isTrue();
                assertThat(IntStream.range(0, ACTIONS).filter(each -> simulates && !offered[each]))
                        .allMatch(masked -> agent.actionVisits(masked) == 0);
                played.add(action);
                agent.observe(0, action);
            }
        }
        assertThat(played).hasSize(ACTIONS);
    }

    @ParameterizedTest
    @MethodSource("settings")
    void theBestActionOnOfferIsChosenAndTheMaskEndsWithItsCycle(Settings settings) {
        try (Agent agent = agent(settings)) {
            SplitMix random = new SplitMix(2);
            for (int cycle = 0; cycle < 800; cycle++) {
                int action = random.nextInt(ACTIONS);
                agent.record(action, 0, action == 3 ? 3 : action == 2 ? 2 : 0);
            }
            agent.reconfigure(settings.with("simulations", "3000"));
            agent.setExploring(false);
            agent.offer(new boolean[] {true, true, true, false});
            assertThat(agent.act()).isEqualTo(2);
            agent.observe(0, 2);
            agent.record(3, 0, 3);
            assertThat(agent.act()).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @MethodSource("settings")
    void aMaskOutlastsASnapshotACopyAndARevert(Settings settings) throws IOException {
        try (Agent agent = agent(settings)) {
            IntStream.range(0, 100).forEach(cycle -> agent.record(cycle % ACTIONS, 0, cycle % ACTIONS));
            agent.offer(ONLY_ONE);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            agent.save(bytes);
            try (Agent loaded = Agent.load(new ByteArrayInputStream(bytes.toByteArray()));
                    Agent copy = agent.copy()) {
                agent.mark();
                agent.record(1, 0, 1);
                agent.revert();
                assertThat(Stream.of(agent, loaded, copy).map(Agent::act)).containsOnly(1);
            }
        }
    }

    @Test
    void anAutoAgentDoesNotYearnForAnActionThatItCanNeverTry() {
        // Action 1 pays at home. Action 0 leads to a room where nothing pays, and action 2 is masked everywhere.
        Agent agent = agent(PAPER.auto());
        int room = 0;
        int paid = 0;
        for (int cycle = 0; cycle < 3000; cycle++) {
            agent.offer(new boolean[] {true, room == 0, false, false});
            int action = agent.act();
            room = action == 0 ? 1 - room : 0;
            agent.observe(room, action);
            paid += cycle >= 2000 ? action : 0;
        }
        assertThat(paid).isGreaterThan(900);
    }

    @Test
    void aBadMaskOrAMaskedActionIsRefusedAndTheMaskStays() {
        Agent agent = agent(PAPER);
        agent.offer(ONLY_ONE);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent.offer(new boolean[ACTIONS]))
                .withMessageContaining("offered none");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent.offer(new boolean[] {true}))
                .withMessageContaining("each of 4 actions, but had 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent.record(0, 0, 0))
                .withMessageContaining("0 is masked");
        assertThat(agent.act()).isEqualTo(1);
        assertThatIllegalArgumentException().isThrownBy(() -> agent.replaceAction(2));
        assertThatIllegalStateException().isThrownBy(() -> agent.offer(ONLY_ONE));
    }
}
