package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.random.SplitMix;

/** What each extension is for, and what it refuses. */
class ExtensionTest {
    private static final Spec SPEC = Spec.of(2, 4, 0, 1);

    /** The reward for an action, given the cycle and the observations so far. */
    private interface Rule {
        boolean pays(int action, int cycle, int[] observations);
    }

    private static Agent taught(AgentBuilder builder, int cycles, Rule rule) {
        Agent agent = builder.build();
        SplitMix random = new SplitMix(1);
        int[] observations = new int[cycles];
        for (int cycle = 0; cycle < cycles; cycle++) {
            int action = random.nextInt(2);
            observations[cycle] = random.nextInt(16);
            agent.record(action, observations[cycle], rule.pays(action, cycle, observations) ? 1 : 0);
        }
        return agent;
    }

    /** Bits of surprise a cycle, beyond the four of the observation. */
    private static double rewardBits(AgentBuilder builder, Rule rule) {
        return -taught(builder, 4000, rule).logProbability() / Math.log(2) / 4000 - 4;
    }

    @Test
    void predicatesAndLearntContextsFindACueThatASuffixCannotReach() {
        Rule cue = (action, cycle, observations) -> action == (cycle < 5 ? 0 : observations[cycle - 5] & 1);
        assertThat(rewardBits(Agent.builder(SPEC).depth(40), cue)).isGreaterThan(0.99);
        assertThat(rewardBits(Agent.builder(SPEC).depth(40).context(ContextKind.LEARNT), cue))
                .isLessThan(0.05);
        assertThat(rewardBits(
                        Agent.builder(SPEC).depth(0).predicates((past, action) -> action == (past.observation(5) & 1)),
                        cue))
                .isLessThan(0.05);
    }

    @Test
    void switchingRecoversSoonerWhenTheRulesChange() {
        Rule changing = (action, cycle, observations) -> cycle < 2000 ? (observations[cycle] & 1) == 1 : action == 1;
        assertThat(rewardBits(Agent.builder(SPEC).depth(2).model(ModelKind.CTS), changing))
                .isLessThan(rewardBits(Agent.builder(SPEC).depth(2), changing));
    }

    @Test
    void aMixtureIsTheMeanOfItsModelsAndWeighsThemByTheirPosteriors() {
        Rule rule = (action, cycle, observations) -> cycle * 7 % 10 < 7;
        Agent mixture = taught(
                Agent.builder(SPEC).depth(3).mixture("model=cts/depth=9").hostModels(new Coins(SPEC, 0.7)), 10, rule);
        double[] each = {
            Math.pow(0.7, 7) * Math.pow(0.3, 3) / Math.pow(16, 10),
            Math.exp(taught(Agent.builder(SPEC).depth(3), 10, rule).logProbability()),
            Math.exp(taught(Agent.builder(SPEC).depth(9).model(ModelKind.CTS), 10, rule)
                    .logProbability())
        };
        double sum = Arrays.stream(each).sum();
        assertThat(mixture.logProbability()).isCloseTo(Math.log(sum / 3), within(1e-9));
        assertThat(mixture.mixtureWeights())
                .containsExactly(
                        Arrays.stream(each)
                                .map(probability -> probability / sum)
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void unboundedDepthIsTheReferenceWithADepthBeyondItsWholeHistory() {
        Spec spec = Spec.of(2, 1, 0, 1);
        Agent unbounded = Agent.builder(spec).unboundedDepth().build();
        Agent reference = Agent.builder(spec)
                .depth(4096)
                .simulator(SimulatorKind.REFERENCE)
                .build();
        Agent shallow = Agent.builder(spec).depth(96).build();
        for (int cycle = 0; cycle < 1300; cycle++) {
            for (Agent agent : List.of(unbounded, reference, shallow)) {
                agent.record(0, 1, cycle % 36 == 0 ? 1 : 0);
            }
        }
        assertThat(unbounded.logProbability()).isCloseTo(reference.logProbability(), withinPercentage(1e-7));
        assertThat(unbounded.nodes()).isGreaterThan(shallow.nodes());
        assertThat(unbounded.settings().asMap()).containsEntry("depth", "unbounded");
    }

    @Test
    void theLearntPolicyLearnsOnlyWhatThePlannerChose() {
        Agent with =
                Plays.builder().rollout(RolloutKind.LEARNT).epsilon(1).decay(1).build();
        Agent without = Plays.builder().epsilon(1).decay(1).build();
        long atBirth = with.bytes() - without.bytes();
        new Plays(1).play(with, 50);
        new Plays(1).play(without, 50);
        assertThat(with.bytes() - without.bytes()).isEqualTo(atBirth);
        with.setExploring(false);
        int action = with.act();
        with.observe(0, 0);
        without.record(action, 0, 0);
        assertThat(with.bytes() - without.bytes()).isGreaterThan(atBirth);
    }

    @Test
    void aSnapshotNeedsWhatItsHostHadSupplied() {
        byte[] snapshot = Plays.snapshot(
                Plays.builder().predicates((past, action) -> true).build());
        assertThatIOException()
                .isThrownBy(() -> Agent.load(new ByteArrayInputStream(snapshot)))
                .withMessageContaining("had 1 predicates");
    }

    @Test
    void aHostsValueOutsideTheSpecIsNamedAndTheModelIsLeftAlone() {
        Agent agent = Plays.builder()
                .epsilon(0)
                .simulator(SimulatorKind.JOURNAL)
                .rolloutPolicy((past, random) -> 7)
                .build();
        assertThatIllegalStateException().isThrownBy(agent::act).withMessageContaining("but was 7");
        assertThat(agent.logProbability()).isZero();
        Agent mixed = Plays.builder().hostModels(new Coins(Plays.SPEC, 9)).build();
        assertThatIllegalStateException()
                .isThrownBy(() -> mixed.record(0, 0, 1))
                .withMessageContaining("but was 2.25");
        assertThat(mixed.age()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "model:cts simulator:posterior|needs the journal simulator",
                "mixture:model=cts threads:2|need the posterior simulator",
                "model:ctw symbols:reward|the paper's alone",
                "depth:unbounded context:learnt|needs compressed paths",
                "depth:65000|depth must be from 0 to 4096",
                "mixture:horizon=3|changing only model, depth",
                "mixture:depth=x|depth must be a whole number or unbounded",
                "prior:1|needs rollout learnt",
                "rollout:greedy|symbols reward or percept",
                "aftermath:9 symbols:reward context:learnt|aftermath needs expected_rewards",
                "aftermath:9 symbols:reward expected_rewards:true|every model to have context learnt",
                "bellman:true planner:one-ply|need planner uct"
            })
    void settingsThatCannotGoTogetherAreRefusedWithTheReason(String changes, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> {
                    Settings settings = Settings.defaults();
                    for (String change : changes.split(" ")) {
                        settings = settings.with(change.split(":")[0], change.split(":")[1]);
                    }
                    Agent.builder(SPEC).settings(settings).build();
                })
                .withMessageContaining(reason);
    }
}
