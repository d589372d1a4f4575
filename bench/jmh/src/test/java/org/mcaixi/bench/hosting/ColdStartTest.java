package org.mcaixi.bench.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.mcaixi.bench.results.ResultTable;

class ColdStartTest {
    /** A build of 900, a first cycle of 500, and then cycles of 100 down to 1. */
    private static long[] life(long nanosAUnit) {
        return LongStream.concat(
                        LongStream.of(900, 500), LongStream.range(0, 100).map(cycle -> 100 - cycle))
                .map(units -> units * nanosAUnit)
                .toArray();
    }

    @Test
    void theBuildAndTheFirstCycleStandApartAndTheMedianJvmCounts() {
        ResultTable results = ResultTable.of("", "");
        ColdStart.addRow(results, "", List.of(life(9000), life(10), life(1000)));
        assertThat(results.rows().get(0))
                .containsEntry("build", 900.0)
                .containsEntry("first_cycle", 500.0)
                .containsEntry("p50", 50.0)
                .containsEntry("p99", 99.0)
                .containsEntry("worst", 100.0)
                .containsEntry("total", 5550.0);
    }
}
