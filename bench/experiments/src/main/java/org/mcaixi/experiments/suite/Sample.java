package org.mcaixi.experiments.suite;

import java.util.List;
import org.mcaixi.envs.Blueprint;

/**
 * A well-known {@code .pomdp} file, played without episodes. These are other people's, so the suite has their figures
 * and its user brings the files.
 *
 * @param name the file's, without its ending
 * @param optimum what a planner that knows the model earns
 */
record Sample(String name, double random, double optimum, double target) {
    private static final long CYCLES = 20_000;

    static final List<Sample> ALL = List.of(
            new Sample("4x3_95", -0.049, 0.116, 0.105),
            new Sample("network", -13.6, 19.6, 19.0),
            new Sample("shuttle_95", -0.17, 1.84, 1.82),
            new Sample("cheese", 0.010, 0.189, 0.186),
            new Sample("loadunload", 0.050, 0.250, 0.248),
            new Sample("heavenhell", 0, 0.091, Double.NaN));

    Benchmark playedAs(Blueprint blueprint) {
        return new Benchmark(blueprint, CYCLES, random, optimum, target);
    }
}
