package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.random.SplitMix;

/** An agent that is replaced again and again by its copy, its snapshot or its reverted self lives the same life. */
@Tag("long")
class AutoResumeTest {
    private static final Spec SPEC = Spec.ofFields(3, List.of(Field.real("place"), Field.discrete("wind", 3)))
            .withEpisodes();
    private static final int CYCLES = 2500;

    static Stream<Named<UnaryOperator<Agent>>> interruptions() {
        return Stream.of(
                Named.of("copy", Agent::copy),
                Named.of("snapshot", AutoResumeTest::reloaded),
                Named.of("revert", AutoResumeTest::afterADetour));
    }

    private static Agent reloaded(Agent agent) {
        try {
            return Agent.load(new ByteArrayInputStream(Plays.snapshot(agent)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** It only records, since a revert does not take back the generator. */
    private static Agent afterADetour(Agent agent) {
        agent.mark();
        agent.beginEpisode(new double[] {99, 0});
        for (int cycle = 0; cycle < 10; cycle++) {
            agent.record(cycle % 3, new double[] {-cycle, 1}, 1e6, Ending.NONE);
        }
        agent.revert();
        return agent;
    }

    /** Steering against the wind, under masks, and with a spell of being frozen. Returns the last snapshot. */
    private static byte[] life(UnaryOperator<Agent> interruption) {
        Agent agent = Agent.builder(SPEC).preset(Settings::auto).memory(250_000).build();
        SplitMix random = new SplitMix(1);
        double[] seen = new double[2];
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            agent = random.chance(0.1) ? interruption.apply(agent) : agent;
            agent.setFrozen(cycle / 100 == 7);
            if (!agent.isInEpisode()) {
                seen[0] = random.nextGaussian();
                agent.beginEpisode(seen);
            }
            agent.offer(new boolean[] {true, random.chance(0.8), true});
            seen[0] += agent.act() + seen[1] - 2 + 0.2 * random.nextGaussian();
            seen[1] = random.chance(0.1) ? random.nextInt(3) : seen[1];
            Ending ending =
                    Math.abs(seen[0]) > 4 ? Ending.TERMINATED : random.chance(0.03) ? Ending.TRUNCATED : Ending.NONE;
            agent.observe(seen, 4 - Math.abs(seen[0]), ending);
        }
        assertThat(agent.isForgetting()).isTrue();
        return Plays.snapshot(agent);
    }

    @ParameterizedTest
    @MethodSource("interruptions")
    void toTheBit(UnaryOperator<Agent> interruption) {
        assertThat(life(interruption)).isEqualTo(life(agent -> agent));
    }
}
