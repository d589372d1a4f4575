package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundedRewardTest {
    private static final Spec SPEC = Spec.ofRewardTable(1, 0, 0.3, 0, 0.1, -0.7, 1, 1.00000001, 1e60);

    @ParameterizedTest
    @CsvSource({
        "0.10000000149011612,2",
        "0.30000000000000004,0",
        "-0.699999988079071,3",
        "-0.7000000000001,3",
        "1.000000001,4",
        "1.000000009,5",
        "1.0000000000001e60,6"
    })
    void aRoundedRewardIsTheNearestListedOne(double reward, long code) {
        assertThat(SPEC.unwrap().coding().code(reward)).isEqualTo(code);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.100001, 0.2, 1e-60, 2e60, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void anyOtherIsRefused(double reward) {
        assertThatIllegalArgumentException().isThrownBy(() -> SPEC.check(0, 0, reward));
    }
}
