package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spi.HostModel;
import org.mcaixi.spi.Past;

/** Whatever the host's code throws, and whenever, the agent is left as it was. */
class HostFaultTest {
    private static final List<Throwable> FAULTS =
            List.of(new ArithmeticException("fault"), new StackOverflowError("fault"), new IOException("fault"));

    /** Host code that throws at one chosen call. */
    private static final class Fuse implements HostModel {
        private final Coins coins = new Coins(Plays.SPEC, 0.5);
        private final AtomicInteger callsLeft = new AtomicInteger(-1);
        private Throwable fault = FAULTS.get(0);

        @SuppressWarnings("unchecked") // As code in another JVM language can.
        private <T extends Throwable> void burn() throws T {
            if (callsLeft.getAndDecrement() == 0) {
                throw (T) fault;
            }
        }

        boolean test(Past past, int action) {
            burn();
            return past.observation(1) == action;
        }

        int action(Past past, RandomGenerator random) {
            burn();
            return random.nextBoolean() ? past.action(1) : 0;
        }

        @Override
        public double probability(Past past, int action, long observation, double reward) {
            burn();
            return coins.probability(past, action, observation, reward);
        }

        @Override
        public long drawObservation(Past past, int action, RandomGenerator random) {
            burn();
            return coins.drawObservation(past, action, random);
        }

        @Override
        public double drawReward(Past past, int action, long observation, RandomGenerator random) {
            burn();
            return coins.drawReward(past, action, observation, random);
        }
    }

    private interface Recipe extends BiFunction<AgentBuilder, Fuse, AgentBuilder> {}

    private static Named<Recipe> recipe(String name, Recipe recipe) {
        return Named.of(name, recipe);
    }

    static Stream<Named<Recipe>> recipes() {
        Recipe predicate = (builder, fuse) -> builder.predicates(fuse::test);
        Recipe policy = (builder, fuse) -> builder.rolloutPolicy(fuse::action).simulator(SimulatorKind.JOURNAL);
        Recipe mixture = (builder, fuse) -> builder.hostModels(fuse, fuse);
        return Stream.of(
                recipe("predicate", predicate),
                recipe("cts", (builder, fuse) -> predicate.apply(builder.model(ModelKind.CTS), fuse)),
                recipe("tuned", (builder, fuse) -> predicate.apply(builder.preset(Settings::tuned), fuse)),
                recipe(
                        "one-ply",
                        (builder, fuse) -> predicate.apply(
                                builder.planner(PlannerKind.ONE_PLY).simulator(SimulatorKind.JOURNAL), fuse)),
                recipe(
                        "reuse on threads",
                        (builder, fuse) -> predicate.apply(builder.reuse(true).threads(2), fuse)),
                recipe("policy", policy),
                recipe(
                        "policy with reuse",
                        (builder, fuse) -> policy.apply(builder.reuse(true).bellman(true), fuse)),
                recipe("mixture", mixture),
                recipe(
                        "mixture with predicates",
                        (builder, fuse) -> predicate.apply(mixture.apply(builder.mixture("depth=2"), fuse), fuse)),
                recipe(
                        "expectimax",
                        (builder, fuse) -> mixture.apply(
                                builder.planner(PlannerKind.EXPECTIMAX).horizon(2), fuse)));
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void anAgentWhoseHostThrowsLivesTheLifeOfOneWhoseHostDoesNot(Recipe recipe) {
        Fuse fuse = new Fuse();
        SplitMix random = new SplitMix(1);
        int faults = 0;
        try (Agent agent = recipe.apply(Plays.builder(), fuse).build();
                Agent twin = recipe.apply(Plays.builder(), new Fuse()).build()) {
            for (int cycle = 0; cycle < 120; cycle++) {
                int observation = random.nextInt(2);
                int reward = random.chance(0.8) ? 1 : -1;
                List<Consumer<Agent>> calls = List.of(
                        Agent::act,
                        each -> each.probability(0, observation, reward),
                        each -> each.observe(observation, reward));
                for (Consumer<Agent> call : calls) {
                    fuse.fault = FAULTS.get(cycle % FAULTS.size());
                    fuse.callsLeft.set(random.nextInt(random.chance(0.5) ? 4 : 100));
                    Throwable thrown = catchThrowable(() -> call.accept(agent));
                    fuse.callsLeft.set(-1);
                    if (thrown != null) {
                        faults++;
                        assertThat(thrown.getCause() == null ? thrown : thrown.getCause())
                                .isSameAs(fuse.fault);
                        assertThat(Plays.snapshot(agent)).isEqualTo(Plays.snapshot(twin));
                        call.accept(agent);
                    }
                    call.accept(twin);
                }
            }
            assertThat(Plays.snapshot(agent)).isEqualTo(Plays.snapshot(twin));
        }
        assertThat(faults).isGreaterThan(20);
    }

    @Test
    void theActionReallyTakenIsTheOneLearnt() {
        Agent replaced = Plays.builder().build();
        Agent recorded = Plays.builder().build();
        for (int cycle = 0; cycle < 200; cycle++) {
            int taken = (replaced.act() + cycle % 2) % 3;
            replaced.replaceAction(taken);
            assertThat(replaced.pendingAction()).hasValue(taken);
            replaced.observe(taken, taken - 1);
            recorded.record(taken, taken, taken - 1);
        }
        assertThat(replaced.logProbability()).isEqualTo(recorded.logProbability());
        assertThat(replaced.probability(2, 2, 1)).isGreaterThan(0.9);
    }

    @Test
    void aReplacedActionIsNoExampleToTheRolloutPolicy() {
        AgentBuilder builder = Plays.builder().epsilon(0).rollout(RolloutKind.LEARNT);
        Agent replaced = builder.build();
        Agent recorded = builder.build();
        for (int cycle = 0; cycle < 50; cycle++) {
            int taken = (replaced.act() + 1) % 3;
            replaced.replaceAction(taken);
            replaced.observe(0, 1);
            recorded.record(taken, 0, 1);
        }
        assertThat(replaced.bytes()).isEqualTo(recorded.bytes());
    }

    @Test
    void onlyAPendingActionIsReplacedAndOnlyByALegalOne() {
        Agent agent = Plays.builder().build();
        assertThatIllegalStateException().isThrownBy(() -> agent.replaceAction(0));
        int chosen = agent.act();
        assertThatIllegalArgumentException().isThrownBy(() -> agent.replaceAction(3));
        assertThat(agent.pendingAction()).hasValue(chosen);
    }
}
