package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlineTest {
    private long now;

    private Agent onATickingClock(PlannerKind planner) {
        return Plays.taught(
                Plays.builder().epsilon(0).horizon(2).planner(planner).clock(() -> now++), 30);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -1000, Long.MAX_VALUE - 10})
    void searchesUntilTheHostsClockReachesTheDeadline(long start) {
        Agent agent = onATickingClock(PlannerKind.UCT);
        long before = agent.simulationCount();
        now = start;
        agent.act(start + 100);
        assertThat(agent.simulationCount() - before).isEqualTo(100);
    }

    @ParameterizedTest
    @EnumSource(PlannerKind.class)
    void aDeadlineThatHasPassedStillGivesALegalAction(PlannerKind planner) {
        Agent agent = onATickingClock(planner);
        Set<Integer> actions = new HashSet<>();
        for (int cycle = 0; cycle < 50; cycle++) {
            actions.add(agent.act(now - 1));
            assertThat(agent.actionValue(0)).isNaN();
            agent.observe(0, 0);
        }
        assertThat(actions).containsOnly(0, 1, 2);
    }

    @Test
    void slicesAddUpToTheSameDecisionAsOneSearch() {
        Agent whole = onATickingClock(PlannerKind.UCT);
        Agent sliced = whole.copy();
        assertThat(sliced.search(7)).isEqualTo(7);
        assertThat(sliced.searchUntil(now + 13)).isEqualTo(13);
        assertThat(sliced.act()).isEqualTo(whole.act());
        assertThat(sliced.actionValue(1)).isEqualTo(whole.actionValue(1));
        assertThat(Plays.snapshot(sliced)).isEqualTo(Plays.snapshot(whole));
    }

    @Test
    void slicesAreDroppedWhenTheModelMovesOn() {
        Agent agent = onATickingClock(PlannerKind.UCT);
        agent.search(500);
        agent.record(0, 1, 1);
        agent.search(3);
        agent.actNow();
        assertThat(IntStream.range(0, 3).mapToLong(agent::actionVisits).sum()).isEqualTo(3);
    }
}
