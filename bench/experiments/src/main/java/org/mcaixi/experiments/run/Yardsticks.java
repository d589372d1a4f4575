package org.mcaixi.experiments.run;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mcaixi.envs.Blueprint;

/** The scores of random and of optimal play: mean returns with episodes, and mean rewards without. */
public record Yardsticks(double random, OptionalDouble optimum) {
    /** Empty unless the environment is built in. */
    public static Optional<Yardsticks> of(Blueprint blueprint) {
        return blueprint
                .domain()
                .map(domain -> new Yardsticks(domain.randomReward(), domain.optimum()))
                .or(() -> blueprint
                        .task()
                        .map(task -> new Yardsticks(task.randomScore(), OptionalDouble.of(task.optimum()))));
    }
}
