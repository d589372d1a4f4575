package org.mcaixi.cli.version2;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Policy;
import org.mcaixi.cli.version2.Veteran.Decision;

/** A mature agent of release 0.2.0 loses nothing by being opened in this one. Only the public API is used. */
@Tag("long")
class VeteranTest {
    private static final int MORE_CYCLES = 5_000;

    @ParameterizedTest
    @EnumSource
    void frozenItPlaysAsItDid(Veteran veteran) throws IOException {
        checkPlaysAsItDid(veteran, veteran.loadFrozen(), agent -> agent);
    }

    @ParameterizedTest
    @EnumSource
    void soItDoesIfSavedAgain(Veteran veteran) throws IOException {
        checkPlaysAsItDid(veteran, reloaded(veteran.loadFrozen()), VeteranTest::reloaded);
    }

    @ParameterizedTest
    @EnumSource
    void soDoesItsCopy(Veteran veteran) throws IOException {
        checkPlaysAsItDid(veteran, veteran.loadFrozen().copy(), Agent::copy);
    }

    @ParameterizedTest
    @EnumSource
    void soItDoesAfterLearningThatIsReverted(Veteran veteran) throws IOException {
        Agent agent = veteran.loadFrozen();
        agent.mark();
        learnOn(agent, veteran.hostAtSave(), 200);
        agent.revert();
        agent.setFrozen(true);
        agent.setExploring(false);
        checkPlaysAsItDid(veteran, agent, same -> same);
    }

    @ParameterizedTest
    @EnumSource
    void soItDoesIfSavedInTheBackground(Veteran veteran, @TempDir Path folder) throws IOException {
        Agent agent = veteran.loadFrozen();
        List<Runnable> queued = new ArrayList<>();
        CompletableFuture<Void> saved = agent.saveAsync(folder.resolve("agent"), queued::add);
        learnOn(agent, veteran.hostAtSave(), 20);
        queued.get(0).run();

        assertThat(saved).isCompleted();
        checkPlaysAsItDid(veteran, Agent.load(folder.resolve("agent")), same -> same);
    }

    @ParameterizedTest
    @EnumSource
    void itsPolicyPlaysAsItsActorsDo(Veteran veteran, @TempDir Path folder) throws IOException {
        Agent agent = veteran.loadFrozen();
        agent.policy().save(folder.resolve("policy"));
        Actor exported = Policy.load(folder.resolve("policy")).newActor();
        Actor own = agent.newActor();
        Host host = veteran.hostAtBirth();
        for (int cycle = 0; cycle < 300; cycle++) {
            host.prepare(own, exported);
            int action = own.act();
            assertThat(own.actionValue(exported.act())).isEqualTo(own.actionValue(action));
            assertThat(exported.actionValue(action)).isEqualTo(own.actionValue(action));
            exported.replaceAction(action);
            host.step(action);
            host.report(own, exported);
        }
    }

    @ParameterizedTest
    @EnumSource
    void itEarnsNoLessAsItLearnsOn(Veteran veteran) throws IOException {
        Agent agent = veteran.loadFrozen();
        Host host = veteran.hostAtSave();
        Score before = veteran.facts().score();
        for (int stage = 1; stage <= 2; stage++) {
            learnOn(agent, host, MORE_CYCLES);
            Score now = Score.of(agent, host);
            double noise = 3 * Math.hypot(before.error(), now.error()) + 0.01 * Math.abs(before.mean());
            assertThat(now.mean())
                    .as("after %d more cycles, from %s", stage * MORE_CYCLES, before)
                    .isGreaterThanOrEqualTo(before.mean() - noise);
        }
    }

    private interface Handover {
        Agent of(Agent agent) throws IOException;
    }

    /** The agent is handed over now and then, to show that what it remembers of an episode goes with it. */
    private static void checkPlaysAsItDid(Veteran veteran, Agent first, Handover handover) throws IOException {
        Agent agent = first;
        assertThat(agent.age()).isEqualTo(veteran.facts().age());
        assertThat(agent.logProbability()).isEqualTo(veteran.facts().logProbability());
        Host host = veteran.hostAtSave();
        int cycle = 0;
        for (Decision recorded : veteran.trace()) {
            agent = ++cycle % 47 == 0 ? handover.of(agent) : agent;
            host.prepare(agent);
            assertThat(agent.act())
                    .as("cycle %d, %s", cycle, recorded)
                    .matches(action -> action == recorded.action() || recorded.isBest(action));
            agent.replaceAction(recorded.action());
            host.step(recorded.action());
            host.report(agent);
        }
        assertThat(cycle).isPositive();
    }

    private static void learnOn(Agent agent, Host host, int cycles) {
        agent.setFrozen(false);
        agent.setExploring(true);
        for (int cycle = 0; cycle < cycles; cycle++) {
            host.play(agent);
        }
    }

    private static Agent reloaded(Agent agent) throws IOException {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        agent.save(saved);
        return Agent.load(new ByteArrayInputStream(saved.toByteArray()));
    }
}
