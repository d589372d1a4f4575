package org.mcaixi.auto.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.random.SplitMix;

class CutsTest {
    private static final int MOST = 20;

    private final SplitMix random = new SplitMix(1);
    private final Cuts cuts = new Cuts(2, MOST);

    private int[] binsAfterCutting(int[] sorted, boolean real) {
        cuts.addQuantiles(1, sorted, sorted.length, MOST, real);
        return Arrays.stream(sorted).map(value -> cuts.bin(1, value)).toArray();
    }

    @Test
    void aValuesBinIsTheNumberOfCutsBelowIt() {
        for (int count = 0; count <= MOST; count++) {
            for (int value = -2; value <= 3 * MOST; value++) {
                assertThat(cuts.bin(1, value)).isEqualTo(Math.min(count, Math.max(0, (value + 2) / 3)));
                assertThat(cuts.bin(0, value)).isZero();
            }
            cuts.add(1, 3 * Math.min(count, MOST - 1));
        }
    }

    @Test
    void fewValuesGetABinEachHoweverRareOrClose() {
        int[] sorted = IntStream.concat(
                        IntStream.generate(() -> 0).limit(200),
                        IntStream.of(Feature.UNKNOWN, RealCode.of(-1e38), -2, 1, 2, RealCode.of(Float.MAX_VALUE)))
                .sorted()
                .toArray();

        assertThat(Arrays.stream(binsAfterCutting(sorted, true)).distinct()).containsExactly(0, 1, 2, 3, 4, 5, 6);
    }

    @Test
    void aCutLiesHalfwayBetweenTwoNumbersAndNotBetweenTheirCodes() {
        binsAfterCutting(new int[] {RealCode.of(1), RealCode.of(1001)}, true);

        assertThat(RealCode.value(cuts.get(1, 0))).isEqualTo(501);
    }

    @Test
    void theLargestWholeNumbersAreCutWithoutOverflow() {
        binsAfterCutting(new int[] {Integer.MAX_VALUE - 11, Integer.MAX_VALUE - 1}, false);

        assertThat(cuts.get(1, 0)).isEqualTo(Integer.MAX_VALUE - 6);
    }

    @Test
    void manyValuesFillEveryBinAndThoseInTheTailsLeast() {
        int[] sorted = IntStream.generate(() -> RealCode.of(Math.exp(5 * random.nextGaussian())))
                .limit(2100)
                .sorted()
                .toArray();
        int[] sizes = new int[MOST + 1];
        Arrays.stream(binsAfterCutting(sorted, true)).forEach(bin -> sizes[bin]++);

        assertThat(Arrays.stream(sizes)).allMatch(size -> size > 10 && size < 200);
        assertThat(Math.max(sizes[0], sizes[MOST])).isLessThan(sizes[MOST / 2] / 2);
    }
}
