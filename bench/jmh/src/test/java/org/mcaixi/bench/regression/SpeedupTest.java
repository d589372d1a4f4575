package org.mcaixi.bench.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SpeedupTest {
    private static Speedup ofLogs(DoubleStream logs) {
        return Speedup.of(
                logs.mapToObj(log -> new Sample(7 * Math.exp(log), 7, 0)).toList());
    }

    @Test
    void theIntervalIsStudents() {
        Speedup speedup = ofLogs(DoubleStream.of(0.1, 0.2, 0.3));
        double margin = 4.302653 * 0.1 / Math.sqrt(3);

        assertThat(speedup.estimate()).isCloseTo(Math.exp(0.2), within(1e-9));
        assertThat(speedup.low()).isCloseTo(Math.exp(0.2 - margin), within(1e-6));
        assertThat(speedup.high()).isCloseTo(Math.exp(0.2 + margin), within(1e-6));
    }

    @Test
    void theTestsAreOneSided() {
        // t is 3.46 with two degrees of freedom, so p is 0.037.
        Speedup slower = ofLogs(DoubleStream.of(-0.1, -0.2, -0.3));
        Speedup faster = ofLogs(DoubleStream.of(0.1, 0.2, 0.3));

        assertThat(slower.isBelowOne(0.038)).isTrue();
        assertThat(slower.isBelowOne(0.036)).isFalse();
        assertThat(faster.isAboveOne(0.038)).isTrue();
        assertThat(faster.isAboveOne(0.036)).isFalse();
        assertThat(faster.isBelowOne(0.4)).isFalse();
    }

    @Test
    void nineteenIntervalsInTwentyHoldTheTruth() {
        Random random = new Random(1);
        int held = 0;
        for (int trial = 0; trial < 2000; trial++) {
            Speedup speedup = ofLogs(DoubleStream.generate(() -> random.nextGaussian(Math.log(1.8), 0.05))
                    .limit(3));
            held += speedup.low() < 1.8 && 1.8 < speedup.high() ? 1 : 0;
        }
        assertThat(held).isBetween(1870, 1930);
    }

    @Test
    void forksThatAgreeGiveAPoint() {
        Speedup speedup = ofLogs(DoubleStream.of(0, 0));

        assertThat(speedup.low()).isEqualTo(speedup.high()).isEqualTo(1);
        assertThat(speedup.isBelowOne(0.05)).isFalse();
    }
}
