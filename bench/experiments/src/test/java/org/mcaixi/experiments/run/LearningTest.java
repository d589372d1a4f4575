package org.mcaixi.experiments.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;

/** The least that the paper's agent must earn. The tigers take minutes, and are checked by .ci/test_rewards.py. */
class LearningTest {
    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "coin-flip,1000,500,0.67",
        "1d-maze,5000,250,0.48",
        "cheese-maze,10000,500,1.3",
        "biased-rps,10000,5000,0.22"
    })
    void theMeanOfThreeSeedsReachesTheBar(String id, long cycles, long evalSimulations, double bar) {
        RunPlan plan = RunPlan.of(Blueprint.of(Domain.named(id).orElseThrow()))
                .with("cycles", cycles)
                .with("eval_simulations", evalSimulations);
        double mean = IntStream.range(0, 3)
                .parallel()
                .mapToDouble(seed -> {
                    try (Run run = Run.start(plan.with("seed", seed))) {
                        while (!run.isFinished()) {
                            run.step();
                        }
                        return run.evaluation().meanReward();
                    }
                })
                .average()
                .orElseThrow();
        assertThat(mean).isGreaterThanOrEqualTo(bar);
    }
}
