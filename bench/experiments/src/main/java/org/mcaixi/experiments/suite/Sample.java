package org.mcaixi.experiments.suite;

import java.util.List;
import org.mcaixi.envs.Blueprint;

/**
 * A well-known {@code .pomdp} file, played without episodes. These are other people's, so the suite has their figures
 * and its user brings the files.
 *
 * @param name the file's, without its ending
 * @param optimum what a planner that knows the model earns; NaN where that is not known
 */
record Sample(String name, long cycles, double random, double optimum, double target) {
    static final List<Sample> ALL = List.of(
            new Sample("4x3_95", 20_000, -0.049, 0.116, 0.105),
            new Sample("network", 20_000, -13.6, 19.6, 19.0),
            new Sample("shuttle_95", 20_000, -0.17, 1.84, 1.82),
            new Sample("cheese", 20_000, 0.010, 0.189, 0.186),
            new Sample("loadunload", 20_000, 0.050, 0.250, 0.248),
            new Sample("shopping_2", 50_000, -1.355, Double.NaN, 2.25),
            new Sample("heavenhell", 100_000, 0, 0.091, 0.07),
            new Sample("hallway", 200_000, 0.001, Double.NaN, 0.055));

    Benchmark playedAs(Blueprint blueprint) {
        return new Benchmark(blueprint, cycles, random, optimum, target);
    }
}
