package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.NanoClock;
import org.agrona.concurrent.SleepingIdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadsTest {
    static List<Thread> searchThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("aixi-search"))
                .toList();
    }

    private static long play(int threads, Supplier<IdleStrategy> idle) {
        try (Agent agent = Plays.builder().threads(threads).idleStrategy(idle).build()) {
            long actions = new Plays(1).play(agent, 150);
            agent.setExploring(false);
            agent.act();
            assertThat(IntStream.range(0, 3).mapToLong(agent::actionVisits).sum())
                    .isEqualTo(40);
            return actions ^ Double.doubleToLongBits(agent.actionValue(0));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 16})
    void aRunDependsOnTheThreadCountButNotOnTheSchedule(int threads) {
        assertThat(play(threads, YieldingIdleStrategy::new))
                .isEqualTo(play(threads, () -> new SleepingIdleStrategy(1000)))
                .isNotEqualTo(play(1, YieldingIdleStrategy::new));
    }

    @Test
    void threadsLiveFromBuildToClose() {
        Plays.taught(Plays.builder(), 5);
        assertThat(searchThreads()).isEmpty();
        try (Agent agent = Plays.builder().threads(4).build()) {
            assertThat(searchThreads()).hasSize(3);
            agent.reconfigure(agent.settings().with("threads", "2"));
            assertThat(searchThreads()).hasSize(1);
        }
        assertThat(searchThreads()).isEmpty();
    }

    @Test
    void aDecisionItsEndAndClosingWakeThreadsThatAreParked() {
        assertTimeoutPreemptively(
                Duration.ofMinutes(1),
                () -> assertThat(play(3, () -> new SleepingIdleStrategy(Long.MAX_VALUE)))
                        .isEqualTo(play(3, YieldingIdleStrategy::new)));
    }

    @Test
    void aWorkersFailureReachesTheCaller() {
        Thread caller = Thread.currentThread();
        NanoClock brokenElsewhere = () -> {
            if (Thread.currentThread() != caller) {
                throw new UnsupportedOperationException("not on this thread");
            }
            return 0;
        };
        try (Agent agent =
                Plays.builder().epsilon(0).threads(2).clock(brokenElsewhere).build()) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> agent.act(0))
                    .withMessageContaining("not on this thread");
            assertThat(agent.act()).isBetween(0, 2);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void threadsTogetherTryABadActionNoMoreThanOneDoes(boolean bellman) {
        assertThat(visitsToABadAction(4, bellman)).isCloseTo(visitsToABadAction(1, bellman), withinPercentage(25));
    }

    private static long visitsToABadAction(int threads, boolean bellman) {
        try (Agent agent = Agent.builder(Spec.of(2, 0, 0, 1))
                .depth(1)
                .horizon(1)
                .ucb(4)
                .bellman(bellman)
                .simulations(20_000)
                .threads(threads)
                .build()) {
            IntStream.range(0, 2000).forEach(cycle -> agent.record(cycle % 2, 0, cycle % 2));
            agent.act();
            return agent.actionVisits(0);
        }
    }
}
