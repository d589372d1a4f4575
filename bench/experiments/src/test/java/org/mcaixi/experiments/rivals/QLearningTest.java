package org.mcaixi.experiments.rivals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcaixi.Ending;
import org.mcaixi.Spec;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.RunPlan;

class QLearningTest {
    @Test
    void followsItsUpdateRule() {
        QLearning learner = new QLearning(Spec.ofRewardTable(2, 1, 0, 4), 1, 0.5);
        assertThat(learner.value(0)).isEqualTo(1);
        learner.learn(0, 0, 4, Ending.NONE, true);
        assertThat(learner.value(0)).isEqualTo(4 + 0.5 * 1);
        learner.learn(0, 0, 0, Ending.NONE, true);
        assertThat(learner.value(0)).isCloseTo(4.5 + 10.0 / 11 * (0.5 * 4.5 - 4.5), within(1e-12));
        assertThat(learner.value(1)).isEqualTo(1);
        assertThat(learner.novelty()).isCloseTo(0.81, within(1e-12));
    }

    private static double score(String environment, int window, int seed) {
        Run run = Run.start(RunPlan.of(Blueprint.define(environment, Map.of(Blueprint.DOMAIN, environment)))
                .withAll(Map.of(
                        "agent",
                        "q-learning",
                        "window",
                        window,
                        "eval_frozen",
                        true,
                        "eval_cycles",
                        10_000,
                        "seed",
                        seed)));
        while (!run.isFinished()) {
            run.step();
        }
        return run.hasEpisodes()
                ? run.evaluation().meanReturn()
                : run.evaluation().meanReward();
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "frozen-lake,1,0.65",
        "frozen-lake-8x8,1,0.65",
        "taxi,1,6",
        "cliff-walking,1,-15",
        "river-swim,1,0.24",
        "deep-sea,1,0.95",
        "catch,1,0.99",
        "cheese-maze,2,1.5"
    })
    void isAWorthyRival(String environment, int window, double least) {
        assertThat(IntStream.range(0, 5)
                        .mapToDouble(seed -> score(environment, window, seed))
                        .average()
                        .orElseThrow())
                .isGreaterThan(least);
    }

    @Test
    void aWindowForgetsWhatIsOlderThanItAndWhatCameBeforeTheEpisode() {
        Window window = new Window(Spec.ofRewardTable(2, 2, 0, 1).withEpisodes(), 2);
        window.begin(3);
        long first = window.key();
        window.add(0, 3, 0);
        long second = window.key();
        window.add(1, 3, 0);
        assertThat(window.key()).isNotIn(first, second);
        window.add(0, 3, 1);
        assertThat(window.key()).isEqualTo(second).isNotEqualTo(first);
        window.begin(3);
        assertThat(window.key()).isEqualTo(first);
    }
}
