package org.mcaixi.bench.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.mcaixi.bench.workload.Contestant.Cost;

class SampleTest {
    private static Sample.Pair pair(double before, double now) {
        return new Sample.Pair(new Cost(before, 0), new Cost(now, 0));
    }

    private static double confirmedBytes(IntPredicate allocatesInSlice) throws IOException {
        AtomicInteger slice = new AtomicInteger();
        return new Sample(1, 1, 4)
                .confirmAllocation(() -> new Cost(1, allocatesInSlice.test(slice.getAndIncrement()) ? 24 : 0), 6)
                .bytes();
    }

    @Test
    void aBusySpellCancelsAndAStallOnEitherSideIsDropped() {
        List<Sample.Pair> pairs = new ArrayList<>(List.of(pair(100, 110), pair(100, 110), pair(200, 220)));
        pairs.addAll(List.of(pair(100, 5000), pair(900, 110), pair(300, 330)));
        Sample sample = Sample.of(pairs);

        assertThat(sample.now() / sample.before()).isCloseTo(1.1, within(1e-9));
    }

    @Test
    void onlyThisBuildsAllocationCounts() {
        assertThat(Sample.of(List.of(new Sample.Pair(new Cost(1, 16), new Cost(1, 0))))
                        .bytes())
                .isZero();
        assertThat(Sample.of(List.of(new Sample.Pair(new Cost(1, 0), new Cost(1, 16)), pair(1, 1)))
                        .bytes())
                .isEqualTo(8);
    }

    @Test
    void anAllocationCountsIfItRecursAndNotIfItDiesAway() throws IOException {
        assertThat(confirmedBytes(slice -> slice % 6 == 0)).isEqualTo(4);
        assertThat(confirmedBytes(slice -> Integer.bitCount(slice) == 1)).isZero();
    }
}
