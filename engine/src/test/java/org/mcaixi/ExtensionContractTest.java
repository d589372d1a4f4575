package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every extension must do as the paper's agent does. */
class ExtensionContractTest {
    static Stream<Named<UnaryOperator<AgentBuilder>>> extensions() {
        return Stream.of(
                Named.of(
                        "learnt rollouts",
                        builder -> builder.rollout(RolloutKind.LEARNT).prior(1)),
                Named.of(
                        "host rollouts",
                        builder -> builder.rolloutPolicy((past, random) -> (int) past.observation(1) % 3)),
                Named.of(
                        "mixture",
                        builder -> builder.mixture("depth=2+model=cts/depth=8").hostModels(new Coins(Plays.SPEC, 0.5))),
                Named.of(
                        "predicates",
                        builder -> builder.depth(0).predicates((past, action) -> past.observation(1) == action)),
                Named.of(
                        "learnt contexts",
                        builder -> builder.context(ContextKind.LEARNT).depth(70)),
                Named.of(
                        "tuned",
                        builder -> builder.settings(builder.build().settings().tuned())),
                Named.of("auto", builder -> builder.preset(Settings::auto)),
                Named.of(
                        "auto on threads",
                        builder -> builder.preset(Settings::auto).threads(2)),
                Named.of("unbounded", AgentBuilder::unboundedDepth),
                Named.of(
                        "symbols",
                        builder -> builder.symbols(SymbolKind.PERCEPT).concentration(0.5)),
                Named.of("switching", builder -> builder.model(ModelKind.CTS)),
                Named.of("reuse", builder -> builder.reuse(true).discount(0.9).bellman(true)),
                Named.of(
                        "reuse on threads",
                        builder -> builder.reuse(true).threads(2).simulations(60)),
                Named.of(
                        "expected rewards",
                        builder -> builder.symbols(SymbolKind.REWARD)
                                .context(ContextKind.LEARNT)
                                .expectedRewards(true)
                                .rollout(RolloutKind.GREEDY)
                                .adaptiveUcb(true)));
    }

    @ParameterizedTest
    @MethodSource("extensions")
    void learnsToEcho(UnaryOperator<AgentBuilder> extension) {
        try (Agent agent = Plays.taught(extension.apply(Plays.builder()), 600)) {
            agent.setExploring(false);
            int echoes = 0;
            for (int cycle = 0; cycle < 60; cycle++) {
                agent.record(0, cycle % 3, -1);
                agent.mark();
                echoes += agent.act() == cycle % 3 ? 1 : 0;
                agent.revert();
                agent.record(cycle % 3, 1, 1);
            }
            assertThat(echoes).isGreaterThan(50);
        }
    }

    @ParameterizedTest
    @MethodSource("extensions")
    void aLoadedAgentAndACopyGoOnExactlyAsTheOriginalDoes(UnaryOperator<AgentBuilder> extension) throws IOException {
        AgentBuilder builder = extension.apply(Plays.builder(Plays.SETTINGS.with("epsilon", "0.1")));
        try (Agent original = Plays.taught(builder, 150)) {
            original.setFrozen(true);
            new Plays(2).play(original, 3);
            original.setFrozen(false);
            original.act();
            List<List<Object>> outcomes = new ArrayList<>();
            for (Agent agent : List.of(
                    builder.load(new ByteArrayInputStream(Plays.snapshot(original))), original.copy(), original)) {
                agent.observe(1, -1);
                outcomes.add(List.of(
                        new Plays(9).play(agent, 60),
                        agent.logProbability(),
                        agent.bytes(),
                        ByteBuffer.wrap(Plays.snapshot(agent))));
                agent.close();
            }
            assertThat(outcomes).containsOnly(outcomes.get(2));
        }
    }

    @ParameterizedTest
    @MethodSource("extensions")
    void aRevertAndASearchLeaveTheModelAsItWas(UnaryOperator<AgentBuilder> extension) {
        try (Agent agent = Plays.taught(extension.apply(Plays.builder()), 70);
                Agent untouched = agent.copy()) {
            agent.mark();
            new Plays(2).play(agent, 40);
            agent.revert();
            for (int cycle = 0; cycle < 30; cycle++) {
                agent.record(cycle % 3, cycle % 4, 1);
                untouched.record(cycle % 3, cycle % 4, 1);
                assertThat(agent.logProbability()).isEqualTo(untouched.logProbability());
                assertThat(agent.bytes()).isEqualTo(untouched.bytes());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("extensions")
    void allocatesNothing(UnaryOperator<AgentBuilder> extension) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Agent agent = extension
                .apply(Plays.builder().simulations(8).memory(1 << 25).reserve(true))
                .build()) {
            Plays plays = new Plays(1);
            // Long enough, each of them, for a learnt tree to be grown afresh.
            assertThat(AllocationTest.allocatedBy(
                            () -> plays.play(agent, 300), threads::getCurrentThreadAllocatedBytes))
                    .isZero();
        }
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("extensions")
    void keepsToItsBudgetAndIsSavedWholeWhenFull(UnaryOperator<AgentBuilder> extension) throws IOException {
        AgentBuilder builder = extension
                .apply(Plays.builder().depth(40).memory(1400 << 10))
                .epsilon(1)
                .decay(1);
        try (Agent agent = Plays.taught(builder, 50_000);
                Agent loaded = builder.load(new ByteArrayInputStream(Plays.snapshot(agent)))) {
            assertThat(agent.isFull()).isTrue();
            assertThat(agent.bytes()).isLessThanOrEqualTo(1400 << 10);
            agent.setExploring(false);
            loaded.setExploring(false);
            assertThat(new Plays(3).play(loaded, 20)).isEqualTo(new Plays(3).play(agent, 20));
            assertThat(loaded.logProbability()).isEqualTo(agent.logProbability());
        }
    }
}
