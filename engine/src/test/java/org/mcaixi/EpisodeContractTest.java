package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.settings.AgentSettings;

/** What every model, planner and preset must do with episodes. */
class EpisodeContractTest {
    private static Named<UnaryOperator<AgentBuilder>> recipe(String name, UnaryOperator<AgentBuilder> changes) {
        return Named.of(name, changes);
    }

    /** Those that are exact to the bit and allocate nothing. */
    static Stream<Named<UnaryOperator<AgentBuilder>>> fastRecipes() {
        return Stream.of(
                recipe("paper", builder -> builder),
                recipe("journal", builder -> builder.simulator(SimulatorKind.JOURNAL)),
                recipe("ctw", builder -> builder.model(ModelKind.CTW).depth(16)),
                recipe("one-ply", builder -> builder.planner(PlannerKind.ONE_PLY)),
                recipe("threads", builder -> builder.threads(2)),
                recipe("reuse", builder -> builder.reuse(true).bellman(true).adaptiveUcb(true)),
                recipe("reuse on threads", builder -> builder.reuse(true).threads(2)),
                recipe(
                        "learnt rollouts",
                        builder -> builder.rollout(RolloutKind.LEARNT).prior(1)),
                recipe("host rollouts", builder -> builder.rolloutPolicy((past, random) -> past.cyclesInEpisode() % 2)),
                recipe("switching", builder -> builder.model(ModelKind.CTS)),
                recipe("symbols", builder -> builder.symbols(SymbolKind.PERCEPT)),
                recipe("predicates", builder -> builder.predicates((past, action) -> past.cyclesInEpisode() == 0)),
                recipe("mixture", builder -> builder.mixture("depth=1+symbols=reward")),
                recipe("auto", builder -> builder.preset(Settings::auto)),
                recipe("tuned", builder -> builder.preset(Settings::tuned)),
                recipe(
                        "tuned with reuse",
                        builder -> builder.preset(Settings::tuned).discount(1).reuse(true)));
    }

    static Stream<Named<UnaryOperator<AgentBuilder>>> recipes() {
        return Stream.concat(
                fastRecipes(),
                Stream.of(
                        recipe("reference", builder -> builder.simulator(SimulatorKind.REFERENCE)),
                        recipe("unbounded", AgentBuilder::unboundedDepth),
                        recipe("expectimax", builder -> builder.planner(PlannerKind.EXPECTIMAX))));
    }

    /** An agent that has played at random, and now stands at the start, having decided. */
    static Agent atTheLedge(AgentBuilder builder, Ending jumpEnding, int cycles) {
        Agent agent = builder.epsilon(1).decay(1).simulations(600).build();
        Ledge ledge = new Ledge(jumpEnding, 1);
        ledge.play(agent, cycles);
        agent.setExploring(false);
        ledge.begin(agent, Ledge.START);
        agent.act();
        return agent;
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void earnsNothingAfterATrueEnd(UnaryOperator<AgentBuilder> recipe) {
        try (Agent agent = atTheLedge(recipe.apply(Ledge.builder()), Ending.TERMINATED, 3000)) {
            assertThat(agent.pendingAction()).hasValue(Ledge.WAIT);
            assertThat(agent.actionValue(Ledge.WAIT)).isCloseTo(1, within(0.1));
            assertThat(agent.actionValue(Ledge.JUMP)).isCloseTo(0, within(0.2));
        }
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void doesNotTakeACutForATrueEnd(UnaryOperator<AgentBuilder> recipe) {
        try (Agent agent = atTheLedge(recipe.apply(Ledge.builder()), Ending.TRUNCATED, 3000)) {
            assertThat(agent.pendingAction()).hasValue(Ledge.JUMP);
            // A search sees two of the garden's rewards; lasting values see them all.
            double discount = agent.settings().unwrap().get(AgentSettings.DISCOUNT);
            double garden = agent.settings().unwrap().get(AgentSettings.VALUES) ? discount / (1 - discount) : 2;
            assertThat(agent.actionValue(Ledge.JUMP)).isCloseTo(garden, within(0.5));
        }
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void theProbabilitiesOfPerceptsAndEndingsSumToOne(UnaryOperator<AgentBuilder> recipe) {
        try (Agent agent = atTheLedge(recipe.apply(Ledge.builder()), Ending.TERMINATED, 3000)) {
            double sum = 0;
            for (int percept = 0; percept < 8; percept++) {
                sum += agent.probability(Ledge.JUMP, percept / 2, percept % 2)
                        + agent.probability(Ledge.JUMP, percept / 2, percept % 2, Ending.TERMINATED);
            }
            assertThat(sum).isCloseTo(1, within(1e-9));
            assertThat(agent.probability(Ledge.JUMP, Ledge.GARDEN, 0, Ending.TERMINATED))
                    .isGreaterThan(0.9);
            assertThat(agent.probability(Ledge.WAIT, Ledge.EXIT, 0, Ending.TRUNCATED))
                    .isGreaterThan(0.9);
        }
    }

    @ParameterizedTest
    @MethodSource("fastRecipes")
    void aLoadedAgentAndACopyGoOnExactlyFromEveryPointOfAnEpisode(UnaryOperator<AgentBuilder> recipe)
            throws IOException {
        List<Consumer<Agent>> steps = List.of(
                agent -> {},
                agent -> new Ledge(Ending.TERMINATED, 1).play(agent, 100),
                agent -> agent.beginEpisode(1),
                agent -> agent.record(1, 3, 0, Ending.TERMINATED),
                agent -> agent.beginEpisode(3),
                agent -> agent.record(0, 3, 1, Ending.TRUNCATED),
                agent -> agent.beginEpisode(1),
                agent -> agent.record(0, 0, 0, Ending.TERMINATED),
                agent -> agent.setFrozen(true),
                agent -> new Ledge(Ending.TERMINATED, 2).play(agent, 7));
        AgentBuilder builder = recipe.apply(Ledge.builder()).epsilon(0.3);
        try (Agent original = builder.build()) {
            for (Consumer<Agent> step : steps) {
                step.accept(original);
                byte[] snapshot = Plays.snapshot(original);
                try (Agent loaded = builder.load(new ByteArrayInputStream(snapshot));
                        Agent copy = original.copy()) {
                    assertThat(loaded.isInEpisode()).isEqualTo(original.isInEpisode());
                    assertThat(Plays.snapshot(loaded)).isEqualTo(snapshot);
                    assertThat(Plays.snapshot(copy)).isEqualTo(snapshot);
                    assertThat(future(loaded)).isEqualTo(future(copy));
                }
            }
            try (Agent copy = original.copy()) {
                assertThat(future(copy)).isEqualTo(future(original));
            }
        }
    }

    private static List<Object> future(Agent agent) {
        agent.setFrozen(false);
        return List.of(
                new Ledge(Ending.TERMINATED, 9).play(agent, 20),
                agent.logProbability(),
                agent.bytes(),
                ByteBuffer.wrap(Plays.snapshot(agent)));
    }

    @ParameterizedTest
    @MethodSource("fastRecipes")
    void aRevertGoesBackAcrossEpisodes(UnaryOperator<AgentBuilder> recipe) {
        try (Agent agent = recipe.apply(Ledge.builder()).build()) {
            new Ledge(Ending.TERMINATED, 1).play(agent, 70);
            for (Ending ending : Ending.values()) {
                agent.beginEpisode(1);
                agent.record(1, 3, 0, ending);
                try (Agent untouched = agent.copy()) {
                    agent.mark();
                    new Ledge(Ending.TERMINATED, 2).play(agent, 40);
                    agent.revert();
                    assertThat(agent.isInEpisode()).isEqualTo(ending == Ending.NONE);
                    assertThat(learning(agent)).isEqualTo(learning(untouched));
                }
            }
        }
    }

    private static List<Object> learning(Agent agent) {
        List<Object> trace = new ArrayList<>();
        for (int episode = 0; episode < 10; episode++) {
            agent.beginEpisode(episode % 4);
            agent.record(episode % 2, episode % 3, 1, Ending.values()[episode % 3]);
            trace.add(List.of(agent.age(), agent.logProbability(), agent.bytes()));
        }
        return trace;
    }

    @ParameterizedTest
    @MethodSource("fastRecipes")
    void aFrozenAgentFollowsEpisodesAndLearnsNothing(UnaryOperator<AgentBuilder> recipe) {
        try (Agent agent = atTheLedge(recipe.apply(Ledge.builder()), Ending.TERMINATED, 3000)) {
            agent.setFrozen(true);
            agent.observe(Ledge.EXIT, 0);
            List<Object> learnt = List.of(agent.logProbability(), agent.nodes());
            new Ledge(Ending.TRUNCATED, 2).play(agent, 20);
            agent.beginEpisode(Ledge.START);
            assertThat(agent.act()).isEqualTo(Ledge.WAIT);
            assertThat(List.<Object>of(agent.logProbability(), agent.nodes())).isEqualTo(learnt);
        }
    }

    @ParameterizedTest
    @MethodSource("fastRecipes")
    void allocatesNothing(UnaryOperator<AgentBuilder> recipe) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Agent agent = recipe.apply(
                        Ledge.builder().simulations(8).memory(1 << 24).reserve(true))
                .build()) {
            Ledge ledge = new Ledge(Ending.TERMINATED, 1);
            assertThat(AllocationTest.allocatedBy(
                            () -> ledge.play(agent, 300), threads::getCurrentThreadAllocatedBytes))
                    .isZero();
        }
    }
}
