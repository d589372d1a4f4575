package org.mcaixi.bench.micro;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FlameGraphsTest {
    @Test
    void onlyLinuxIsAskedForCtimer() {
        assertThat(FlameGraphs.event("Linux")).isEqualTo("ctimer");
        assertThat(FlameGraphs.event("Mac OS X")).isEqualTo("itimer");
    }
}
