package org.mcaixi.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches change no count, wherever a limit or a deadline falls among them. */
class SerialSearchTest {
    private final CountingPlanner planner = new CountingPlanner();

    /** Its clock ticks once a simulation. */
    private final Search search = new SerialSearch(planner, () -> planner.simulations, new Cancellation());

    private static final class CountingPlanner implements Planner {
        int simulations;

        @Override
        public void restart(long seed) {}

        @Override
        public void simulate() {
            simulations++;
        }

        @Override
        public void report(ActionValues values) {}
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 31, 32, 33, 64, 1000})
    void runsExactlyWhatIsAsked(int count) {
        assertThat(search.run(count)).isEqualTo(count);
        assertThat(planner.simulations).isEqualTo(count);

        assertThat(search.runUntil(Long.MAX_VALUE, count)).isEqualTo(count);
        assertThat(planner.simulations).isEqualTo(2 * count);

        assertThat(search.runUntil(3L * count, Integer.MAX_VALUE)).isEqualTo(count);
        assertThat(planner.simulations).isEqualTo(3 * count);
    }
}
