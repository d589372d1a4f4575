package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Iterator;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int ROUNDS = 6;

    /** The least of a few rounds: the JVM itself allocates a little when it swaps compiled code in. */
    static long allocatedBy(Runnable work, LongSupplier counter) {
        long least = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            long before = counter.getAsLong();
            work.run();
            least = Math.min(least, counter.getAsLong() - before);
        }
        return least;
    }

    private static long allocatedByPlaying(AgentBuilder builder) {
        Agent agent = builder.build();
        Plays plays = new Plays(1);
        return allocatedBy(() -> plays.play(agent, 1200), THREADS::getCurrentThreadAllocatedBytes);
    }

    @ParameterizedTest
    @CsvSource({
        "POSTERIOR,FAC_CTW,UCT,16", "POSTERIOR,CTW,ONE_PLY,16", "POSTERIOR,FAC_CTW,UCT,1",
        "JOURNAL,FAC_CTW,UCT,16", "JOURNAL,CTW,UCT,16", "JOURNAL,FAC_CTW,UCT,1"
    })
    void actAndObserveAllocateNothing(SimulatorKind simulator, ModelKind model, PlannerKind planner, long mebibytes) {
        AgentBuilder builder =
                Plays.builder().depth(70).simulator(simulator).model(model).planner(planner);
        assertThat(allocatedByPlaying(builder.memory(mebibytes << 20).reserve(true)))
                .isZero();
    }

    /** Each round is a new agent's whole youth, since the least of one agent's rounds would hide its growing. */
    @Test
    void autoAllocatesNothingWhileItGrows() {
        Iterator<Agent> agents = Stream.generate(() -> Agent.builder(Plays.SPEC)
                        .preset(Settings::auto)
                        .memory(1 << 22)
                        .reserve(true)
                        .build())
                .limit(ROUNDS)
                .toList()
                .iterator();
        Plays plays = new Plays(1);
        assertThat(allocatedBy(() -> plays.play(agents.next(), 2000), THREADS::getCurrentThreadAllocatedBytes))
                .isZero();
    }

    @Test
    void theCounterSeesAModelGrow() {
        assertThat(allocatedByPlaying(Plays.builder().depth(70))).isPositive();
    }

    @Test
    void slicesDeadlinesAndMarksAllocateNothing() {
        long[] now = {0};
        Agent agent = Plays.taught(
                Plays.builder().epsilon(0).clock(() -> now[0]++).memory(1 << 22).reserve(true), 50);
        Runnable work = () -> {
            for (int cycle = 0; cycle < 200; cycle++) {
                agent.mark();
                agent.search(5);
                agent.act(now[0] + 20);
                agent.observe(1, 1);
                agent.probability(0, 0, 0);
                agent.revert();
            }
        };
        assertThat(allocatedBy(work, THREADS::getCurrentThreadAllocatedBytes)).isZero();
    }

    @Test
    void searchThreadsAllocateNothing() {
        try (Agent agent = Plays.builder()
                .threads(2)
                .epsilon(0)
                .memory(1 << 24)
                .reserve(true)
                .build()) {
            long worker = ThreadsTest.searchThreads().get(0).getId();
            Plays plays = new Plays(1);
            assertThat(allocatedBy(() -> plays.play(agent, 200), THREADS::getCurrentThreadAllocatedBytes))
                    .isZero();
            assertThat(allocatedBy(() -> plays.play(agent, 200), () -> THREADS.getThreadAllocatedBytes(worker)))
                    .isZero();
        }
    }
}
