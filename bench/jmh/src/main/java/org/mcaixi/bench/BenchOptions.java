package org.mcaixi.bench;

import java.util.List;
import java.util.function.Consumer;
import org.mcaixi.envs.Domain;

/**
 * How much to measure.
 *
 * @param quick whether only to show that the benchmarks run
 * @param progress receives a line for each step
 */
record BenchOptions(List<Domain> domains, boolean quick, Consumer<String> progress) {
    int rounds() {
        return quick ? 1 : 7;
    }
}
