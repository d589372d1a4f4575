package org.mcaixi.auto.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mcaixi.random.SplitMix;

class CusumTest {
    private static final int STEPS = 1_000_000;

    private final SplitMix random = new SplitMix(1);

    private static int stepsToSurprise(long start, DoubleSupplier deviations) {
        long cusum = start;
        int steps = 0;
        for (; steps < STEPS && !Cusum.isSurprising(cusum); steps++) {
            cusum = Cusum.add(cusum, deviations.getAsDouble(), false);
        }
        return steps;
    }

    private double meanStepsToSurprise(double shift) {
        return IntStream.range(0, 200)
                .map(run -> stepsToSurprise(0, () -> shift + random.nextGaussian()))
                .average()
                .orElseThrow();
    }

    @Test
    void noiseAndRareDisastersAreNoSurprise() {
        assertThat(stepsToSurprise(0, random::nextGaussian)).isEqualTo(STEPS);
        assertThat(stepsToSurprise(0, () -> random.chance(0.01) ? -9.9 : 0.1)).isEqualTo(STEPS);
    }

    @Test
    void aShiftIsFoundInEitherDirectionAndALargeOneSooner() {
        // The sum gains the shift less the allowance in a step, so it takes about 30 / 0.25 steps.
        assertThat(meanStepsToSurprise(0.5)).isCloseTo(120, withinPercentage(15));
        assertThat(meanStepsToSurprise(-0.5)).isCloseTo(120, withinPercentage(15));
        assertThat(stepsToSurprise(0, () -> -1e9)).isEqualTo(9);
    }

    @Test
    void aCellThatHasWanderedMustGoTwiceAsFar() {
        long cusum = 0;
        for (int step = 0; step < 200; step++) {
            cusum = Cusum.add(cusum, step < 100 ? 1.25 : 0, true);
        }
        assertThat(stepsToSurprise(cusum, () -> 1.25)).isEqualTo(200 - 75 + 1);
    }
}
