package org.mcaixi.experiments.rivals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.pages.PaperFigures;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.run.RunSnapshot;

class RivalTest {
    private static Run learnt(String agent, Domain domain, int cycles, int seed) {
        Run run = Run.start(RunPlan.of(Blueprint.of(domain))
                .withAll(Map.of("agent", agent, "cycles", cycles, "eval_cycles", 5000, "seed", seed)));
        while (run.age() < cycles) {
            run.step();
        }
        return run;
    }

    private static double evaluate(Run run) {
        while (!run.isFinished()) {
            run.step();
        }
        return run.evaluation().meanReward();
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "u-tree,CHEESE_MAZE,10000",
        "u-tree,TIGER,25000",
        "u-tree,BIASED_RPS,5000",
        "active-lz,MAZE_1D,10000",
        "active-lz,BIASED_RPS,50000"
    })
    void reachesThePapersCurve(String agent, Domain domain, int cycles) {
        double papers = PaperFigures.points(domain, PaperFigures.seriesOf(RunSettings.AGENT.parse(agent))).stream()
                .filter(point -> point.x() == cycles)
                .findFirst()
                .orElseThrow()
                .y();
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(seed -> evaluate(learnt(agent, domain, cycles, seed)))
                        .average()
                        .orElseThrow())
                .isGreaterThan(papers);
    }

    @ParameterizedTest
    @ValueSource(strings = {"u-tree", "active-lz"})
    void aLoadedRivalAndACopyGoOnAsTheOriginalDoes(String agent, @TempDir Path folder) throws IOException {
        Run original = learnt(agent, Domain.TICTACTOE, 2050, 1);
        RunSnapshot.save(original, folder.resolve("run"));
        assertThat(evaluate(original.forkEvaluation(Map.of())))
                .isEqualTo(evaluate(RunSnapshot.load(folder.resolve("run"))))
                .isEqualTo(evaluate(original));
    }

    @Test
    void tiedReturnsShowNoGap() {
        int[] parts = {0, 0, 1, 1};
        assertThat(Fringe.statistic(new double[] {1, 1, 1, 1}, parts, 2)).isZero();
        assertThat(Fringe.statistic(new double[] {1, 1, 2, 2}, parts, 2))
                .isCloseTo(0.5 * Math.sqrt(2 * 4 / 6.0), within(1e-12));
    }
}
