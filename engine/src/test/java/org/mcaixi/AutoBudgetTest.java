package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What auto holds and allocates, on specs that are wide, real or rich in actions. */
class AutoBudgetTest {
    private static final long DEFAULT_BUDGET = 64 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @TempDir
    Path folder;

    private static Cues withReals() {
        return new Cues(4, List.of(Field.real("cue"), Field.real("hiss"), Field.discrete("die", 6)), 0.25);
    }

    /** With {@code reserve}, what building allocates is all that the agent will ever hold, and some garbage. */
    @ParameterizedTest
    @CsvSource({"2,1,4", "400,100,100", "1024,100,100", "4,1024,16"})
    void reserveTakesTheDefaultBudgetAndNoMore(int actions, int fields, int values) {
        AgentBuilder builder = Cues.of(actions, fields, values).auto();
        builder.build(); // Loads the classes.
        long before = THREADS.getCurrentThreadAllocatedBytes();
        builder.reserve(true).build();

        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isCloseTo(DEFAULT_BUDGET, withinPercentage(6));
    }

    @ParameterizedTest
    @CsvSource({"400,100,100,5000000", "1024,2,100,12000000", "4,300,16,2000000"})
    void aTightBudgetHoldsInEveryCycle(int actions, int fields, int values, long budget) {
        Cues cues = Cues.of(actions, fields, values);
        Agent agent = cues.auto().memory(budget).build();
        for (int cycle = 0; cycle < 1500; cycle++) {
            cues.play(agent, 1);
            assertThat(agent.bytes()).isLessThanOrEqualTo(budget);
        }
    }

    /** Each round is a new agent's whole youth, up to and past the point where it forgets. */
    @Test
    void realFieldsAndEpisodesAllocateNothingWithReserve() {
        Cues cues = withReals();
        List<Agent> agents = Stream.generate(cues.auto().memory(250_000).reserve(true)::build)
                .limit(6)
                .toList();
        Iterator<Agent> next = agents.iterator();

        assertThat(AllocationTest.allocatedBy(
                        () -> cues.play(next.next(), 2000), THREADS::getCurrentThreadAllocatedBytes))
                .isZero();
        assertThat(agents).allMatch(Agent::isForgetting);
    }

    @Test
    void aSnapshotOpensInASmallerBudgetThatHoldsItsStepsAndPlaysNearlyAsWell() throws IOException {
        Cues cues = withReals();
        Agent agent = cues.auto().build();
        cues.play(agent, 2000);
        Path file = folder.resolve("agent.aixi");
        agent.save(file);
        long budget = 1_000_000;
        Agent loaded = Agent.load(file, budget);

        assertThat(loaded.stats().rememberedSteps()).isEqualTo(2000);
        assertThat(cues.evaluate(loaded)).isGreaterThan(0.7); // Chance is 0.25.
        for (int episode = 0; episode < 200; episode++) {
            assertThat(loaded.bytes()).isLessThanOrEqualTo(budget);
            cues.play(loaded, 10);
        }
    }
}
