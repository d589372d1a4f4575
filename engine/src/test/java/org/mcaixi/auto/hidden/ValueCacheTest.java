package org.mcaixi.auto.hidden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.mcaixi.random.SplitMix;

class ValueCacheTest {
    private final Theory theory = Bench.tiger().theory;
    private final ValueCache cache = new ValueCache(3);

    ValueCacheTest() {
        theory.plan.clear(2);
        theory.plan.add(new float[2]);
    }

    private static float[] belief(float left) {
        return Arrays.copyOf(new float[] {left, 1 - left}, Model.MOST_STATES);
    }

    private double[] values(ValueCache by, float[] belief) {
        double[] values = new double[3];
        by.actionValues(theory, belief, values);
        return values;
    }

    @Test
    void whatIsCachedNeverChangesAResultAndRoundingCostsUnderAFiftiethOfTheRewardsRange() {
        SplitMix random = new SplitMix(1);
        for (int trial = 0; trial < 1000; trial++) {
            float[] belief = belief((float) random.nextDouble());
            double[] values = values(cache, belief);

            assertThat(values).isEqualTo(values(new ValueCache(3), belief));
            assertThat(values[1]).isCloseTo(new Backup().actionValue(theory, belief, 1), within(110.0 / 50));
        }
    }

    @Test
    void aNewTheoryIsValuedAnew() {
        double before = values(cache, belief(0.5f))[0];
        theory.plan.raise(10);
        theory.edition++;

        assertThat(values(cache, belief(0.5f))[0]).isCloseTo(before + 10 * theory.discount, within(0.01));
    }
}
