package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

class ActorTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Spec SPEC = Spec.of(2, 2, 0, 1).withEpisodes();

    private final SplitMix random = new SplitMix(1);

    private static AgentBuilder auto() {
        return Agent.builder(SPEC).preset(Settings::auto).seed(1);
    }

    /** Sees a cue, then two blanks, and is paid if its third action names the cue. It always awaits a reward. */
    private final class Client {
        private final Actor actor;
        private int cue;
        private int step;
        private int action;

        Client(Agent agent) {
            this.actor = agent.newActor();
            begin();
        }

        void begin() {
            cue = random.nextInt(2);
            step = 0;
            actor.beginEpisode(cue);
            action = actor.act();
        }

        /** Returns the reward. */
        int answer() {
            if (++step < 3) {
                actor.observe(1 + step, 0);
                action = actor.act();
                return 0;
            }
            int reward = action == cue ? 1 : 0;
            actor.observe(3, reward, Ending.TERMINATED);
            begin();
            return reward;
        }
    }

    private List<Client> clients(Agent agent, int count) {
        return new ArrayList<>(
                Stream.generate(() -> new Client(agent)).limit(count).toList());
    }

    private void answer(List<Client> clients, int cycles) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            clients.get(random.nextInt(clients.size())).answer();
        }
    }

    private double frozenReturn(Agent agent) {
        Client client = new Client(Plays.greedyCopy(agent));
        return Stream.generate(client::answer)
                        .limit(600)
                        .mapToInt(reward -> reward)
                        .sum()
                / 200.0;
    }

    @Test
    void manyActorsAnsweredInAnyOrderTeachWhatNeedsTheirOwnMemories() {
        Agent agent = auto().build();
        answer(clients(agent, 300), 4000);

        assertThat(agent.age()).isEqualTo(4000);
        assertThat(agent.stats().rememberedSteps()).isEqualTo(4000);
        assertThat(frozenReturn(agent)).isEqualTo(1);
    }

    @Test
    void clientsThatComeAndGoWithoutTheirRewardsDoNoHarm() {
        Agent agent = auto().build();
        List<Client> clients = clients(agent, 50);
        for (int round = 0; round < 1000; round++) {
            answer(clients, 4);
            clients.remove(random.nextInt(clients.size())).actor.close();
            clients.add(new Client(agent));
        }

        assertThat(agent.age()).isEqualTo(4000);
        assertThat(frozenReturn(agent)).isEqualTo(1);
    }

    @Test
    void aFullAgentWithAllItsActorsStaysInItsBudgetAndLearns() {
        int budget = 300_000;
        Agent agent = auto().memory(budget).build();
        List<Client> clients = new ArrayList<>();
        assertThatIllegalStateException()
                .isThrownBy(() -> Stream.generate(() -> new Client(agent)).forEach(clients::add))
                .withMessageStartingWith("at most " + clients.size() + " actors");
        clients.remove(0).actor.close();
        clients.add(new Client(agent));
        for (int round = 0; round < 1000; round++) {
            answer(clients, 8);
            assertThat(agent.bytes()).isLessThanOrEqualTo(budget);
        }

        assertThat(agent.isForgetting()).isTrue();
        assertThat(frozenReturn(agent)).isEqualTo(1);
    }

    @Test
    void aSnapshotKeepsWhatActorsTaughtAndGoesOnAsACopyDoes() throws IOException {
        Agent agent = auto().build();
        answer(clients(agent, 40), 1500);
        Agent loaded = Agent.load(new ByteArrayInputStream(Plays.snapshot(agent)));
        Agent copy = agent.copy();
        for (Agent each : List.of(loaded, copy)) {
            random.setState(2);
            answer(clients(each, 10), 500);
        }

        assertThat(loaded.stats().rememberedSteps()).isEqualTo(2000);
        assertThat(Plays.snapshot(loaded)).isEqualTo(Plays.snapshot(copy));
    }

    @Test
    void actorsWaitForMarksAndARevertLeavesThemAsTheyWere() {
        List<byte[]> ends = new ArrayList<>();
        for (boolean marks : new boolean[] {false, true}) {
            random.setState(2);
            Agent agent = auto().build();
            List<Client> clients = clients(agent, 20);
            answer(clients, 500);
            if (marks) {
                agent.mark();
                assertThatIllegalStateException()
                        .isThrownBy(() -> clients.get(0).actor.observe(0, 0))
                        .withMessageContaining("mark");
                agent.beginEpisode(0);
                Stream.generate(() -> 1).limit(300).forEach(action -> agent.record(action, 1, 1));
                agent.revert();
            }
            answer(clients, 500);
            ends.add(Plays.snapshot(agent));
        }

        assertThat(ends.get(1)).isEqualTo(ends.get(0));
    }

    @Test
    void eachHasItsOwnMaskSuggestionAndOrderOfCalls() {
        Agent agent = auto().maxDeviation(0).build();
        Actor first = agent.newActor();
        Actor second = agent.newActor();
        assertThatIllegalStateException().isThrownBy(first::act).withMessageContaining("beginEpisode");
        first.beginEpisode(0);
        second.beginEpisode(0);
        first.offer(new boolean[] {false, true});
        second.suggest(0);

        assertThat(List.of(first.act(), second.act())).containsExactly(1, 0);
        assertThat(first.actionValue(0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(second.actionValue(0)).isFinite();
        assertThat(agent.isInEpisode()).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> first.replaceAction(0));
        assertThatIllegalArgumentException().isThrownBy(() -> first.observe(4, 0));
        assertThatIllegalStateException().isThrownBy(first::act).withMessageContaining("observe");
        first.close();
        first.close();
        assertThatIllegalStateException().isThrownBy(() -> first.observe(0, 0)).withMessageContaining("closed");
        second.observe(0, 1, Ending.TERMINATED);
        assertThat(agent.age()).isEqualTo(1);
    }

    @Test
    void anActorIsSmall() {
        Agent agent = auto().build();
        Runnable open = () -> {
            for (int actor = 0; actor < 1000; actor++) {
                agent.newActor();
            }
        };

        assertThat(AllocationTest.allocatedBy(open, THREADS::getCurrentThreadAllocatedBytes) / 1000)
                .isLessThan(1024);
    }

    @Test
    void reusedActorsAllocateNothing() {
        Iterator<List<Client>> agents = Stream.generate(
                        () -> clients(auto().memory(1 << 22).reserve(true).build(), 100))
                .limit(6)
                .toList()
                .iterator();

        assertThat(AllocationTest.allocatedBy(
                        () -> answer(agents.next(), 1000), THREADS::getCurrentThreadAllocatedBytes))
                .isZero();
    }

    /** The lengths stop the agent in different parts of a refit. */
    @Tag("long")
    @ParameterizedTest
    @ValueSource(ints = {150, 1010, 1517, 2040, 2533})
    void settlingFinishesLearningALog(int episodes) {
        Agent agent = auto().build();
        try (Actor actor = agent.newActor()) {
            for (int episode = 0; episode < episodes; episode++) {
                int cue = random.nextInt(2);
                int action = random.nextInt(2);
                actor.beginEpisode(cue);
                actor.record(random.nextInt(2), 2, 0);
                actor.record(random.nextInt(2), 3, 0);
                actor.record(action, 3, action == cue ? 1 : 0, Ending.TERMINATED);
            }
        }
        agent.settle();

        assertThat(frozenReturn(agent)).isEqualTo(1);
        assertThat(agent.stats().policies()).allMatch(policy -> policy.cycles() == 0);
    }
}
