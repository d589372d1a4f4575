package org.mcaixi.experiments.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.Ending;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Task;

class EpisodicRunTest {
    private static final int CATCH_STEPS = 9;

    private static Run start(Task task, String agent, int cycles, int evalCycles) {
        return Run.start(RunPlan.of(Blueprint.of(task))
                .withAll(Map.of(
                        "agent",
                        agent,
                        "preset",
                        "paper",
                        "simulations",
                        4,
                        "cycles",
                        cycles,
                        "eval_cycles",
                        evalCycles)));
    }

    /** The returns of the episodes that end, if play starts between two. */
    private static List<Double> finish(Run run) {
        List<Double> returns = new ArrayList<>();
        double total = 0;
        while (!run.isFinished()) {
            run.step();
            total += run.world().reward();
            if (run.world().ending() != Ending.NONE) {
                returns.add(total);
                total = 0;
            }
        }
        return returns;
    }

    private static void assertCounts(Tally phase, List<Double> returns) {
        double mean = returns.stream().mapToDouble(value -> value).average().orElseThrow();
        double squares =
                returns.stream().mapToDouble(value -> Math.pow(value - mean, 2)).sum();
        assertThat(phase.episodes()).isEqualTo(returns.size());
        assertThat(phase.meanReturn()).isCloseTo(mean, within(1e-9));
        assertThat(phase.returnStandardError())
                .isCloseTo(Math.sqrt(squares / (returns.size() - 1) / returns.size()), within(1e-9));
    }

    @Test
    void anEpisodeAcrossThePhasesCountsInNeitherUntilTheyAreJoined() {
        Run run = start(Task.CATCH, "random", 30 * CATCH_STEPS + 1, 20 * CATCH_STEPS);
        List<Double> returns = finish(run);
        assertCounts(run.learning(), returns.subList(0, 30));
        assertCounts(run.evaluation(), returns.subList(31, 50));
        assertThat(run.curve().spans(1).get(0).meanReturn())
                .isCloseTo(returns.stream().mapToDouble(value -> value).sum() / 50, within(1e-9));

        run.revise(run.plan().with("cycles", run.age()));
        assertCounts(run.learning(), returns);
    }

    @Test
    void anEpisodeThatBeginsWithTheEvaluationCountsInItAndSoDoesOneThatIsCut() {
        Run run = start(Task.CLIFF_WALKING, "random", 400, 600);
        List<Double> returns = finish(run);
        assertThat(run.world().ending()).isEqualTo(Ending.TRUNCATED);
        assertCounts(run.learning(), returns.subList(0, 2));
        assertCounts(run.evaluation(), returns.subList(2, 5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mc-aixi", "u-tree", "active-lz", "q-learning", "random"})
    void aForkInMidEpisodeGoesOnAsTheOriginalDoes(String agent) {
        try (Run run = start(Task.CATCH, agent, 40 * CATCH_STEPS + 4, 200)) {
            while (run.age() < run.plan().cycles()) {
                run.step();
            }
            try (Run fork = run.forkEvaluation(Map.of())) {
                assertThat(finish(fork)).isEqualTo(finish(run));
                assertThat(fork.evaluation().episodes()).isEqualTo(21);
                assertThat(fork.evaluation().meanReturn())
                        .isEqualTo(run.evaluation().meanReturn());
            }
        }
    }

    /** From birth, so a player that learnt nothing is still no better than chance. */
    @ParameterizedTest
    @ValueSource(strings = {"mc-aixi", "u-tree", "active-lz", "q-learning"})
    void onlyAFrozenEvaluationLearnsNothing(String agent) {
        RunPlan plan = RunPlan.of(Blueprint.of(Domain.COIN_FLIP))
                .withAll(Map.of("agent", agent, "simulations", 20, "horizon", 1, "cycles", 0, "eval_cycles", 20_000));
        try (Run learning = Run.start(plan);
                Run frozen = Run.start(plan.with("eval_frozen", "true"))) {
            finish(learning);
            finish(frozen);
            assertThat(learning.evaluation().meanReward()).isGreaterThan(0.55);
            assertThat(frozen.evaluation().meanReward()).isCloseTo(0.5, within(0.015));
        }
    }
}
