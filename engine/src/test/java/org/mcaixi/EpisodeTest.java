package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spi.Past;

class EpisodeTest {
    @Test
    void episodesArePartOfASpec() {
        Spec plain = Spec.of(2, 2, 0, 1);
        assertThat(plain.hasEpisodes()).isFalse();
        assertThat(plain.withEpisodes().withEpisodes())
                .isEqualTo(Ledge.SPEC)
                .hasSameHashCodeAs(Ledge.SPEC)
                .isNotEqualTo(plain)
                .hasToString(plain + ", in episodes");
        assertThat(Ledge.SPEC.rewardBits()).isEqualTo(plain.rewardBits());
        assertThatIllegalArgumentException()
                .isThrownBy(Spec.of(2, 2, 0, 1L << 31)::withEpisodes)
                .withMessageContaining("with episodes");
    }

    @ParameterizedTest
    @EnumSource(names = {"TERMINATED", "TRUNCATED"})
    void nothingHappensOutsideAnEpisode(Ending ending) {
        Agent agent = Ledge.builder().build();
        for (int episode = 0; episode < 2; episode++) {
            byte[] before = Plays.snapshot(agent);
            assertThat(agent.isInEpisode()).isFalse();
            for (ThrowingCallable call : List.<ThrowingCallable>of(
                    agent::act,
                    agent::actNow,
                    () -> agent.search(1),
                    () -> agent.observe(0, 0),
                    () -> agent.record(0, 0, 0),
                    () -> agent.probability(0, 0, 0))) {
                assertThatIllegalStateException().isThrownBy(call).withMessageContaining("must wait for beginEpisode");
            }
            assertThatIllegalArgumentException().isThrownBy(() -> agent.beginEpisode(4));
            assertThat(Plays.snapshot(agent)).isEqualTo(before);

            agent.beginEpisode(1);
            assertThat(agent.age()).isEqualTo(episode);
            assertThatIllegalStateException().isThrownBy(() -> agent.observe(0, 0));
            agent.act();
            assertThatIllegalArgumentException().isThrownBy(() -> agent.observe(0, 7, ending));
            assertThat(agent.isInEpisode()).isTrue();
            agent.observe(0, 0, ending);
        }
    }

    @Test
    void aSpecWithoutEpisodesRefusesThem() {
        Agent agent = Plays.taught(Plays.builder(), 3);
        assertThat(agent.isInEpisode()).isTrue();
        assertThatIllegalStateException().isThrownBy(() -> agent.beginEpisode(0));
        agent.act();
        byte[] before = Plays.snapshot(agent);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> agent.observe(0, 0, Ending.TRUNCATED))
                .withMessage("the ending must be NONE for a spec without episodes, but was TRUNCATED");
        assertThat(Plays.snapshot(agent)).isEqualTo(before);
    }

    @Test
    void beginningInMidEpisodeIsACut() {
        List<byte[]> snapshots = new ArrayList<>();
        for (Ending ending : List.of(Ending.NONE, Ending.TRUNCATED)) {
            Agent agent = Ledge.builder().build();
            agent.beginEpisode(1);
            agent.record(1, 3, 1, ending);
            double learnt = agent.logProbability();
            agent.beginEpisode(2);
            assertThat(agent.logProbability()).isEqualTo(learnt);
            snapshots.add(Plays.snapshot(agent));
        }
        assertThat(snapshots.get(0)).isEqualTo(snapshots.get(1));
    }

    @Test
    void beginningAnEpisodeGivesUpAPendingAction() {
        Agent agent = Ledge.builder().build();
        agent.beginEpisode(1);
        agent.act();
        agent.beginEpisode(2);
        assertThat(agent.pendingAction()).isEmpty();
        assertThat(agent.age()).isZero();
        assertThatIllegalStateException().isThrownBy(() -> agent.observe(0, 0));
    }

    @Test
    void aCutDropsTheSearchSoFar() {
        Agent agent = Ledge.builder().reuse(true).epsilon(0).build();
        new Ledge(Ending.TERMINATED, 1).play(agent, 200);
        agent.beginEpisode(Ledge.GARDEN);
        agent.act();
        agent.observe(Ledge.GARDEN, 1, Ending.TRUNCATED);
        agent.beginEpisode(Ledge.GARDEN);
        assertThat(agent.search(10)).isEqualTo(10);
        assertThat(agent.actionVisits(0) + agent.actionVisits(1)).isEqualTo(10);
        agent.beginEpisode(Ledge.START);
        agent.search(4);
        assertThat(agent.actionVisits(0) + agent.actionVisits(1)).isEqualTo(4);
    }

    /** Every observation, action and reward but the first cycle's is 0, as is all that stands in for a first one. */
    @ParameterizedTest
    @EnumSource(ContextKind.class)
    void theStartOfAnEpisodeCanBeToldFromAnyCycle(ContextKind context) {
        Agent agent = Ledge.builder().context(context).build();
        SplitMix random = new SplitMix(1);
        for (int episode = 0; episode < 300; episode++) {
            agent.beginEpisode(0);
            agent.record(0, 1, 0);
            for (int cycle = random.nextInt(9); cycle >= 0; cycle--) {
                agent.record(0, 0, 0);
            }
        }
        assertThat(agent.probability(0, 1, 0)).isLessThan(0.05);
        agent.beginEpisode(0);
        assertThat(agent.probability(0, 1, 0)).isGreaterThan(0.95);
    }

    @ParameterizedTest
    @CsvSource({"FAC_CTW,0", "FAC_CTW,9", "FAC_CTW,70", "CTW,0", "CTW,20"})
    void thePoolAgreesWithTheReferenceAndBothAreSaved(ModelKind model, int depth) throws IOException {
        AgentBuilder builder =
                Agent.builder(Spec.of(3, 2, -1, 1).withEpisodes()).model(model).depth(depth);
        Agent pool = builder.build();
        Agent reference = builder.simulator(SimulatorKind.REFERENCE).build();
        for (Agent agent : List.of(pool, reference)) {
            SplitMix random = new SplitMix(depth);
            for (int cycle = 0; cycle < 1000; cycle++) {
                agent.setFrozen(random.chance(0.1));
                while (!agent.isInEpisode() || random.chance(0.05)) {
                    agent.beginEpisode(random.nextInt(2));
                }
                Ending ending = random.chance(0.5) ? Ending.NONE : Ending.values()[random.nextInt(3)];
                agent.record(random.nextInt(3), random.nextInt(2), random.nextInt(3) - 1, ending);
            }
        }
        for (Agent agent : List.of(pool, reloaded(pool), reloaded(reference), reference.copy())) {
            assertThat(agent.logProbability()).isCloseTo(reference.logProbability(), within(1e-7));
        }
        assertThat(reloaded(pool).bytes()).isEqualTo(pool.bytes());
    }

    private static Agent reloaded(Agent agent) throws IOException {
        return Agent.load(new ByteArrayInputStream(Plays.snapshot(agent)));
    }

    @Tag("long")
    @ParameterizedTest
    @EnumSource(names = {"POSTERIOR", "JOURNAL", "REFERENCE"})
    void aLongSearchNearsTheExactValues(SimulatorKind simulator) {
        Agent agent = Ledge.builder().simulator(simulator).epsilon(1).decay(1).build();
        new Ledge(Ending.TERMINATED, 1).play(agent, 25);
        agent.setExploring(false);
        agent.beginEpisode(Ledge.START);
        Agent exact = agent.copy();
        exact.reconfigure(agent.settings().with("planner", "expectimax"));
        int best = exact.act();
        agent.reconfigure(agent.settings().with("simulations", "100000").with("bellman", "true"));
        assertThat(agent.act()).isEqualTo(best);
        assertThat(agent.actionValue(best)).isCloseTo(exact.actionValue(best), within(0.03));
    }

    /** With one reward the paper's range is 0, and UCB would never try an action again after one unlucky return. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.99})
    void theSearchExploresWhereOnlyTheLengthOfAnEpisodeVaries(double discount) {
        Agent agent = Agent.builder(Spec.of(2, 0, -1, -1).withEpisodes())
                .depth(1)
                .horizon(4)
                .discount(discount)
                .simulations(1000)
                .epsilon(0)
                .build();
        SplitMix random = new SplitMix(1);
        for (int cycle = 0; cycle < 2000; cycle++) {
            agent.beginEpisode(0);
            boolean ends = random.chance(cycle % 2 == 1 ? 0.6 : 0.1);
            agent.record(cycle % 2, 0, -1, ends ? Ending.TERMINATED : Ending.NONE);
        }
        for (int decision = 0; decision < 30; decision++) {
            agent.beginEpisode(0);
            assertThat(agent.act()).isEqualTo(1);
            assertThat(agent.actionVisits(0)).isGreaterThan(20);
            agent.observe(0, -1);
        }
    }

    /** Rewards come in long runs, so without episodes each would be credited with the run that it begins. */
    @Test
    void anAftermathDoesNotReachIntoOtherEpisodes() {
        List<Double> values = new ArrayList<>();
        for (Spec spec : List.of(Spec.of(1, 0, 0, 2), Spec.of(1, 0, 0, 2).withEpisodes())) {
            for (String aftermath : List.of("0", "8")) {
                Agent agent = Agent.builder(spec)
                        .settings(Settings.defaults()
                                .with("horizon", "1")
                                .with("depth", "40")
                                .tuned()
                                .with("aftermath", aftermath))
                        .epsilon(0)
                        .build();
                for (int cycle = 0; cycle < 4000; cycle++) {
                    int phase = cycle % 16;
                    boolean ends = spec.hasEpisodes() && phase == 0;
                    beginIfNeeded(agent);
                    agent.record(0, 0, phase == 0 ? 2 : phase <= 8 ? 1 : 0, ends ? Ending.TERMINATED : Ending.NONE);
                }
                values.add(agent.actionValue(agent.act()));
            }
        }
        assertThat(values.get(1)).isGreaterThan(values.get(0) + 1);
        assertThat(values.get(3)).isEqualTo(values.get(2));
    }

    private static void beginIfNeeded(Agent agent) {
        if (!agent.isInEpisode()) {
            agent.beginEpisode(0);
        }
    }

    @ParameterizedTest
    @CsvSource({"TERMINATED,0", "TRUNCATED,2"})
    void aHostModelSaysWhereEpisodesEnd(Ending jumpEnding, double valueOfJumping) {
        AgentBuilder builder = Ledge.builder().hostModels(new Ledge(jumpEnding, 0).truth());
        Agent agent = EpisodeContractTest.atTheLedge(builder, jumpEnding, 40);
        assertThat(agent.mixtureWeights()[0]).isCloseTo(1, within(1e-9));
        assertThat(agent.actionValue(Ledge.WAIT)).isCloseTo(1, within(1e-9));
        assertThat(agent.actionValue(Ledge.JUMP)).isCloseTo(valueOfJumping, within(1e-9));
    }

    @Test
    void aHostModelThatCannotSayIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(Ledge.builder().hostModels(new Coins(Ledge.SPEC, 0.5))::build)
                .withMessageContaining("EpisodicHostModel");
    }

    @Test
    void aHostSeesWhereTheEpisodeBegan() {
        long[] seen = new long[2];
        Agent agent = Ledge.builder()
                .predicates((past, action) -> {
                    seen[0] = past.cyclesInEpisode();
                    seen[1] = past.observation(Math.min(Past.CYCLES, past.cyclesInEpisode() + 1));
                    return false;
                })
                .build();
        agent.beginEpisode(1);
        agent.record(0, 0, 0, Ending.TERMINATED);
        agent.beginEpisode(2);
        for (int cycle = 0; cycle < 300; cycle++) {
            agent.record(1, 3, 1);
            assertThat(seen).containsExactly(Math.min(cycle, Past.CYCLES), cycle < Past.CYCLES ? 2 : 3);
        }
    }

    @Test
    void theWidestRewardsKeepTheirEnd() throws IOException {
        long most = Integer.MAX_VALUE;
        Agent agent = Agent.builder(Spec.of(2, 64, 0, most).withEpisodes())
                .depth(4)
                .horizon(3)
                .symbols(SymbolKind.PERCEPT)
                .reuse(true)
                .simulations(50)
                .epsilon(0)
                .build();
        for (int episode = 0; episode < 2000; episode++) {
            agent.beginEpisode(-1);
            agent.record(episode % 2, -1, (double) most, Ending.TERMINATED);
        }
        Agent loaded = reloaded(agent);
        loaded.beginEpisode(-1);
        assertThat(loaded.actionValue(loaded.act()) / (double) most).isCloseTo(1, within(0.05));
    }

    @Test
    void anEpisodeCostsAFewBytesAtAnyDepth() {
        Agent agent = Ledge.builder().unboundedDepth().build();
        for (int episode = 0; episode < 200; episode++) {
            agent.beginEpisode(1);
            agent.record(episode % 2, episode % 3, 0, Ending.TERMINATED);
        }
        assertThat(Plays.snapshot(agent).length).isLessThan(10_000);
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTERIOR", "JOURNAL"})
    void aFullModelGoesOnThroughEpisodesAndIsSavedWhole(SimulatorKind simulator) throws IOException {
        Agent agent = Ledge.builder()
                .depth(60)
                .simulator(simulator)
                .memory(500 << 10)
                .epsilon(0.9)
                .decay(1)
                .build();
        new Ledge(Ending.TERMINATED, 1).play(agent, 10_000);
        assertThat(agent.isFull()).isTrue();
        Agent loaded = reloaded(agent);
        assertThat(new Ledge(Ending.TERMINATED, 2).play(loaded, 200))
                .isEqualTo(new Ledge(Ending.TERMINATED, 2).play(agent, 200));
        assertThat(Plays.snapshot(loaded)).isEqualTo(Plays.snapshot(agent));
    }
}
