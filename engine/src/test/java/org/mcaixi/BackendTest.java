package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BackendTest {
    @Tag("long")
    @Test
    void autoNearsAGoodRuleFromRawRewardsFieldsAndMasks() {
        assertThat(LongStream.range(0, 4)
                        .mapToDouble(BackendTest::reward)
                        .average()
                        .orElseThrow())
                .isGreaterThanOrEqualTo(14);
    }

    private static double reward(long seed) {
        Agent agent = Agent.builder(Spec.ofFields(Backend.ACTIONS, Backend.FIELDS))
                .preset(Settings::auto)
                .seed(seed)
                .build();
        Backend backend = new Backend(seed);
        backend.play(agent, 10_000);
        agent.setExploring(false);
        return backend.play(agent, 4000);
    }
}
