package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CancellationTest {
    /** Only a hang takes this long. */
    private static final Duration HANG = Duration.ofMinutes(1);

    @ParameterizedTest
    @CsvSource({"1,true", "3,true", "1,false", "3,false"})
    void anotherThreadEndsASearchAndTheAgentIsAsItWas(int threads, boolean closes) throws InterruptedException {
        CountDownLatch searching = new CountDownLatch(100);
        AgentBuilder builder = Plays.builder()
                .threads(threads)
                .reuse(true)
                .epsilon(0)
                .clock(() -> {
                    searching.countDown();
                    return 0;
                });
        try (Agent agent = Plays.taught(builder, 100);
                Agent twin = agent.copy()) {
            CompletableFuture<Throwable> endless =
                    CompletableFuture.supplyAsync(() -> catchThrowable(() -> agent.act(1)));
            searching.await();
            if (closes) {
                agent.close();
            } else {
                agent.cancel();
            }
            assertThat(endless).succeedsWithin(HANG).isInstanceOf(CancellationException.class);
            assertThat(Plays.snapshot(agent)).isEqualTo(Plays.snapshot(twin));
            if (!closes) {
                assertThat(new Plays(2).play(agent, 30)).isEqualTo(new Plays(2).play(twin, 30));
            }
        }
    }

    /** A worker that was closed between two orders never takes the second. */
    @Test
    void closingNeverHangsABusyHost() throws InterruptedException {
        for (int trial = 0; trial < 50; trial++) {
            Agent agent = Plays.builder().threads(2).simulations(2).epsilon(0).build();
            CountDownLatch playing = new CountDownLatch(trial + 1);
            Thread host = new Thread(() -> {
                for (Plays plays = new Plays(1); ; playing.countDown()) {
                    plays.play(agent, 1);
                }
            });
            Throwable[] ending = new Throwable[1];
            host.setUncaughtExceptionHandler((thread, thrown) -> ending[0] = thrown);
            host.setDaemon(true);
            host.start();
            playing.await();
            agent.close();
            host.join(HANG.toMillis());
            assertThat(ending[0]).isInstanceOf(IllegalStateException.class);
        }
        assertThat(ThreadsTest.searchThreads()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(PlannerKind.class)
    void aCancelBetweenSearchesEndsTheNextAndNoOther(PlannerKind planner) {
        Agent agent = Plays.taught(Plays.builder().planner(planner).horizon(2).epsilon(0), 20);
        Agent twin = agent.copy();
        agent.cancel();
        assertThatExceptionOfType(CancellationException.class).isThrownBy(agent::act);
        assertThat(new Plays(2).play(agent, 20)).isEqualTo(new Plays(2).play(twin, 20));
        assertThat(Plays.snapshot(agent)).isEqualTo(Plays.snapshot(twin));
    }
}
