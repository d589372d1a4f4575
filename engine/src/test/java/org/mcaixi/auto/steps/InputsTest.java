package org.mcaixi.auto.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.auto.memories.Feature;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.EnvironmentSpec;

class InputsTest {
    private final SplitMix random = new SplitMix(1);

    @Test
    void realCodesSortAsTheirNumbersAndGiveThemBack() {
        float[] numbers = new float[5000];
        for (int index = 0; index < numbers.length; index++) {
            int finite = random.nextInt(Float.floatToRawIntBits(Float.MAX_VALUE));
            numbers[index] = (random.chance(0.5) ? 1 : -1) * Float.intBitsToFloat(1 + finite);
        }
        Arrays.sort(numbers);
        int[] codes = IntStream.range(0, numbers.length)
                .map(index -> RealCode.of(numbers[index]))
                .toArray();

        assertThat(codes).isSorted();
        for (int index = 0; index < numbers.length; index++) {
            assertThat(RealCode.value(codes[index])).isEqualTo(numbers[index]);
        }
    }

    /** So that a sparse step can leave it out. */
    @ParameterizedTest
    @ValueSource(doubles = {0.0, -0.0, -1e-300})
    void everyZeroHasTheCodeZero(double zero) {
        assertThat(RealCode.of(zero)).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e39, Double.POSITIVE_INFINITY})
    void aNumberBeyondAFloatCountsAsTheNearest(double huge) {
        assertThat(RealCode.value(RealCode.of(huge))).isEqualTo(Float.MAX_VALUE);
        assertThat(RealCode.value(RealCode.of(-huge))).isEqualTo(-Float.MAX_VALUE);
        assertThat(RealCode.of(-huge)).isGreaterThan(Feature.UNKNOWN);
    }

    @Test
    void theDigitsOfANumberOfAnyWidthGiveItBack() {
        for (int bits = 1; bits <= Long.SIZE; bits++) {
            Inputs inputs = new Inputs(EnvironmentSpec.of(2, bits, 0, 1));
            int[] digits = new int[inputs.count()];
            for (long number : new long[] {random.nextLong() >>> -bits, -1L >>> -bits}) {
                inputs.encode(number, new double[0], digits);
                assertThat(inputs.number(digits)).as("%d bits", bits).isEqualTo(number);
            }
        }
    }
}
