package org.mcaixi.bench.regression;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.mcaixi.bench.regression.Comparison.Limits;
import org.mcaixi.bench.workload.Contestant.Cost;

class ForkRunnerTest {
    private static final List<String> TAXI = List.of("taxi");

    /** The other build's slices all cost 10. This one's cost 1, but for one in 25 that costs 476 and allocates. */
    private static Comparison ofBursts(Measure measure) throws IOException {
        AtomicInteger slices = new AtomicInteger();
        ForkRunner forks = new ForkRunner(
                measure,
                TAXI,
                (group, seed) -> task -> new Cost(10, 0),
                (group, seed) -> task -> slices.incrementAndGet() % 25 == 0 ? new Cost(476, 50) : new Cost(1, 0),
                false);
        return new StoppingRule(List.of(2), new Limits(0.05, 0.05)).compare(measure, TAXI, 1, forks);
    }

    @Test
    void everyBurstOfALifeCountsAndItMayGrow() throws IOException {
        for (Measure measure : List.of(Measure.YOUNG, Measure.MATURE)) {
            Comparison comparison = ofBursts(measure);

            assertThat(Math.round(comparison.overall().typical().now())).isEqualTo(20);
            assertThat(comparison.overall().typical().bytes()).isEqualTo(2);
            assertThat(comparison.verdict()).isEqualTo(Verdict.SLOWER);
        }
    }

    @Test
    void steadyWorkDropsItsOutliersAndMayNotAllocate() throws IOException {
        Comparison comparison = ofBursts(Measure.FROZEN);

        assertThat(comparison.overall().typical().now()).isEqualTo(1);
        assertThat(comparison.verdict()).isEqualTo(Verdict.ALLOCATES);
    }
}
