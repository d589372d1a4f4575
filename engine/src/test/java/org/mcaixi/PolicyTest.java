package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcaixi.SnapshotException.Reason;

class PolicyTest {
    /** Action 1 pays and action 0 does not. */
    private static final Spec BANDIT = Spec.of(2, 1, 0, 1).withEpisodes();

    private static AgentBuilder auto(Spec spec) {
        return Agent.builder(spec).preset(Settings::auto);
    }

    /** Returns a hash of the actions and their values. Allocates nothing. */
    private static long play(Actor actor, int cycles) {
        long hash = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            int action = actor.act();
            hash = 31 * hash + action + Double.doubleToLongBits(actor.actionValue(action));
            actor.observe(cycle * cycle % 7 % 4, cycle % 3 - 1);
        }
        return hash;
    }

    private static byte[] bytesOf(Policy policy) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        policy.save(bytes);
        return bytes.toByteArray();
    }

    @Test
    void threadsPlayItUnchangedWhileItsAgentLearns() {
        Agent agent = auto(Plays.SPEC).build();
        Plays plays = new Plays(1);
        List<Long> expected = new ArrayList<>();
        List<CompletableFuture<Long>> played = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try {
            for (int round = 0; round < 20; round++) {
                Policy policy = agent.policy();
                long alone = play(policy.newActor(1), 5000);
                for (int thread = 0; thread < 3; thread++) {
                    expected.add(alone);
                    played.add(CompletableFuture.supplyAsync(() -> play(policy.newActor(1), 5000), pool));
                }
                plays.play(agent, 100);
            }
            assertThat(played.stream().map(CompletableFuture::join)).isEqualTo(expected);
        } finally {
            pool.shutdown();
        }
        assertThat(expected.stream().distinct()).hasSize(20);
    }

    @Test
    void anActorAllocatesNothing() {
        Actor actor = Plays.taught(auto(Plays.SPEC), 500).policy().newActor();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        assertThat(AllocationTest.allocatedBy(() -> play(actor, 1000), threads::getCurrentThreadAllocatedBytes))
                .isZero();
    }

    private static Agent advised(int suggestion, int cycles) {
        Agent agent = auto(BANDIT).build();
        for (int cycle = 0; cycle < cycles; cycle++) {
            agent.beginEpisode(0);
            agent.suggest(suggestion);
            agent.observe(0, agent.act(), Ending.TERMINATED);
        }
        return agent;
    }

    /** Of 1,000 cycles, each of an actor from the supplier, in which 0 is suggested. */
    private static double deviationShare(Supplier<Actor> actors) {
        int deviations = 0;
        for (int cycle = 0; cycle < 1000; cycle++) {
            Actor actor = actors.get();
            actor.beginEpisode(0);
            actor.suggest(0);
            deviations += actor.act();
        }
        return deviations / 1000.0;
    }

    private static Policy capped(Agent agent, double cap) throws IOException {
        agent.reconfigure(agent.settings().withMaxDeviation(cap));
        return Policy.load(new ByteArrayInputStream(bytesOf(agent.policy())));
    }

    @Test
    void itKeepsToTheCapThatItsAgentHadHoweverShortItsActorsLives() throws IOException {
        Agent agent = advised(0, 3000);
        assertThat(deviationShare(capped(agent, 1)::newActor)).isOne();
        assertThat(deviationShare(capped(agent, 0)::newActor)).isZero();
        Actor unadvised = capped(agent, 0).newActor();
        unadvised.beginEpisode(0);
        assertThat(unadvised.act()).isOne();

        Policy policy = capped(agent, 0.2);
        Actor lasting = policy.newActor();
        assertThat(deviationShare(() -> lasting)).isCloseTo(0.2, within(0.0015));
        assertThat(deviationShare(policy::newActor)).isCloseTo(0.2, within(0.005));
        assertThat(deviationShare(() -> {
                    agent.beginEpisode(0);
                    agent.record(1, 0, 1, Ending.TERMINATED);
                    return agent.policy().newActor();
                }))
                .isCloseTo(0.2, within(0.05));
    }

    @Test
    void itFollowsSuggestionsThatItsAgentHasNotBeaten() {
        Policy policy = advised(1, 3000).policy();

        assertThat(deviationShare(policy::newActor)).isZero();
    }

    @Test
    void anActorKeepsTheAgentsOrderOfCalls() {
        Actor actor = auto(Plays.SPEC.withEpisodes()).build().policy().newActor();
        assertThat(actor.actionValue(0)).isNaN();
        assertThatIllegalStateException().isThrownBy(actor::act).withMessageContaining("beginEpisode");
        actor.beginEpisode(0);
        assertThatIllegalStateException().isThrownBy(() -> actor.observe(0, 0));
        actor.offer(new boolean[] {false, false, true});
        assertThatIllegalArgumentException().isThrownBy(() -> actor.suggest(0));
        assertThat(actor.act()).isEqualTo(2);
        assertThatIllegalStateException().isThrownBy(actor::act);
        assertThatIllegalArgumentException().isThrownBy(() -> actor.replaceAction(1));
        assertThatIllegalArgumentException().isThrownBy(() -> actor.observe(0, Double.NaN));
        actor.observe(0, 1);
        actor.record(0, 1, 1, Ending.TERMINATED);
        assertThat(actor.isInEpisode()).isFalse();
        actor.close();
        assertThatIllegalStateException().isThrownBy(() -> actor.beginEpisode(0));
    }

    @Test
    void otherPresetsAndOpenMarksAreRefused() {
        Agent marked = auto(BANDIT).build();
        marked.mark();

        assertThatIllegalStateException().isThrownBy(marked::policy).withMessageContaining("mark");
        assertThatIllegalStateException()
                .isThrownBy(Plays.builder().build()::policy)
                .withMessageContaining("auto");
    }

    private static void checkRefused(Reason reason, ThrowingCallable load) {
        assertThatExceptionOfType(SnapshotException.class)
                .isThrownBy(load)
                .satisfies(refusal -> assertThat(refusal.reason()).isEqualTo(reason));
    }

    @Test
    void aFileOpensWholeOrNotAtAll(@TempDir Path folder) throws IOException {
        Agent agent = Plays.taught(auto(Plays.SPEC), 300);
        Policy policy = agent.policy();
        Path file = folder.resolve("policy");
        policy.save(file);
        byte[] whole = Files.readAllBytes(file);
        assertThat(Policy.load(file).spec()).isEqualTo(Plays.SPEC);
        assertThat(play(Policy.load(file).newActor(), 200)).isEqualTo(play(policy.newActor(), 200));
        assertThat(bytesOf(Policy.load(file))).isEqualTo(whole);

        checkRefused(Reason.FOREIGN, () -> Agent.load(file));
        checkRefused(Reason.FOREIGN, () -> Policy.load(new ByteArrayInputStream(Plays.snapshot(agent))));
        for (int at = Long.BYTES; at < whole.length; at++) {
            byte[] cut = Arrays.copyOf(whole, at);
            byte[] altered = whole.clone();
            altered[at] ^= 1;
            checkRefused(Reason.TRUNCATED, () -> Policy.load(new ByteArrayInputStream(cut)));
            checkRefused(Reason.CORRUPT, () -> Policy.load(new ByteArrayInputStream(altered)));
        }
        Files.write(file, Arrays.copyOf(whole, whole.length + 1));
        checkRefused(Reason.CORRUPT, () -> Policy.load(file));
    }
}
