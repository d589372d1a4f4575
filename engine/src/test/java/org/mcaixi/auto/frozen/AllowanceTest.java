package org.mcaixi.auto.frozen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.random.SplitMix;

class AllowanceTest {
    private static final int CYCLES = 20_000;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.3, 0.9, 1})
    void theCapIsUsedAndNeverPassed(double cap) {
        for (double endings : new double[] {0, 0.05, 1}) {
            SplitMix random = new SplitMix(1);
            Allowance allowance = new Allowance(cap, 0.999);
            int deviations = 0;
            for (int cycle = 1; cycle <= CYCLES; cycle++) {
                if (allowance.open()) {
                    allowance.deviate();
                    deviations++;
                }
                if (random.chance(endings)) {
                    allowance.beginEpisode();
                }
                assertThat(deviations < cap * cycle + 1).isTrue();
            }
            assertThat((double) deviations).isCloseTo(cap * CYCLES, within(0.01 * CYCLES));
        }
    }

    @Test
    void aGrownHistoryPlaysWholeEpisodes() {
        Allowance allowance = new Allowance(0.25, 0);
        int own = 0;
        for (int episode = 0; episode < 200; episode++) {
            allowance.beginEpisode();
            int deviations = 0;
            for (int cycle = 0; cycle < 8; cycle++) {
                if (allowance.open()) {
                    allowance.deviate();
                    deviations++;
                }
            }
            assertThat(episode < 10 || deviations % 8 == 0).isTrue();
            own += deviations / 8;
        }
        assertThat(own).isBetween(45, 50);
    }
}
