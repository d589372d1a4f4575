package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.random.SplitMix;
import org.mcaixi.settings.AgentSettings;

/** Life at the budget, in a game where it pays to echo a random bit until the rule flips. */
class ForgettingTest {
    private static final long BUDGET = 1 << 20;

    private final SplitMix random = new SplitMix(1);
    private int cue;
    private long mostBytes;

    static Stream<Named<Settings>> forgetters() {
        Settings small =
                Settings.defaults().with("depth", "16").with("horizon", "1").with("simulations", "12");
        Settings exploring = small.with("epsilon", "0.05").with("decay", "1");
        return Stream.of(
                Named.of("tuned", small.tuned()),
                Named.of(
                        "tuned, with no memory of its rewards",
                        small.with("depth", "3").tuned()),
                Named.of("auto", small.auto()),
                Named.of("cts", exploring.with("model", "cts")),
                Named.of("symbols", exploring.with("symbols", "percept")));
    }

    private static AgentBuilder builder(Settings settings) {
        return Agent.builder(Spec.of(2, 1, 0, 1)).settings(settings).memory(BUDGET);
    }

    /** Returns the mean reward. */
    private double play(Agent agent, int flip, int cycles) {
        int total = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            int reward = agent.act() == (cue ^ flip) ? 1 : 0;
            cue = random.nextInt(2);
            agent.observe(cue, reward);
            total += reward;
            mostBytes = Math.max(mostBytes, agent.bytes());
        }
        return (double) total / cycles;
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("forgetters")
    void aFullAgentLearnsARuleThatFlipsAndKeepsBothItAndItsBudget(Settings settings) {
        Agent agent = builder(settings).build();
        play(agent, 0, 30_000);
        assertThat(agent.isForgetting()).isTrue();
        play(agent, 1, 20_000);
        // Long enough to forget every mistake that taught it the new rule.
        for (int stretch = 0; stretch < 40; stretch++) {
            assertThat(play(agent, 1, 1_000)).isGreaterThanOrEqualTo(0.85);
        }
        // Auto keeps two thirds for its trees, and this game needs hardly any.
        assertThat(mostBytes).isBetween(settings.unwrap().get(AgentSettings.VALUES) ? BUDGET / 4 : BUDGET / 2, BUDGET);
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("forgetters")
    void forgettingAllocatesNothing(Settings settings) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Agent agent = builder(settings).memory(300 << 10).reserve(true).build();
        assertThat(AllocationTest.allocatedBy(() -> play(agent, 0, 5_000), threads::getCurrentThreadAllocatedBytes))
                .isZero();
        assertThat(agent.isForgetting()).isTrue();
    }
}
