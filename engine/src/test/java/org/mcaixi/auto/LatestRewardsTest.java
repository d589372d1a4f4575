package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LatestRewardsTest {
    @Test
    void theMedianIsOfTheLatestAloneAndIgnoresAnOutlier() {
        LatestRewards latest = new LatestRewards();
        assertThat(latest.median()).isZero();
        latest.see(-3);
        assertThat(latest.median()).isEqualTo(-3);
        for (int reward = 1; reward <= 200; reward++) {
            latest.see(reward == 199 ? 1e9 : reward);
        }
        assertThat(latest.median()).isEqualTo(169);
    }
}
