package org.mcaixi.experiments.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcaixi.Agent;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Host;
import org.mcaixi.envs.Task;
import org.mcaixi.experiments.players.PlayerKind;

class RunTest {
    @TempDir
    Path folder;

    private static RunPlan plan(Domain domain) {
        return plan(Blueprint.of(domain));
    }

    private static RunPlan plan(Task task) {
        return plan(Blueprint.of(task));
    }

    private static RunPlan plan(Blueprint blueprint) {
        return RunPlan.of(blueprint)
                .with("cycles", 150)
                .with("eval_cycles", 50)
                .with("simulations", 8)
                .with("eval_simulations", 11)
                .with("epsilon", "0.5")
                .with("seed", 4);
    }

    private static List<String> playTo(Run run, long age) {
        List<String> cycles = new ArrayList<>();
        while (run.age() < age && !run.isFinished()) {
            run.step();
            cycles.add(run.action() + " " + run.world().observation() + " "
                    + run.world().reward());
        }
        return cycles;
    }

    private static List<Object> outcome(Run run) {
        List<Object> outcome = new ArrayList<>(List.of(run.agent().map(Agent::logProbability)));
        for (Tally phase : List.of(run.learning(), run.evaluation())) {
            outcome.addAll(List.of(phase.cycles(), phase.meanReward(), phase.standardError(), phase.simulations()));
            outcome.addAll(List.of(phase.episodes(), phase.meanReturn(), phase.returnStandardError()));
        }
        outcome.add(run.curve().spans(9).stream()
                .map(LearningCurve.Span::meanReturn)
                .toList());
        return outcome;
    }

    @Test
    void aRunOfNCyclesTakesExactlyN() {
        Run run = Run.start(plan(Domain.TIGER));
        assertThat(playTo(run, Long.MAX_VALUE)).hasSize(200);
        assertThat(run.agent().orElseThrow().age()).isEqualTo(200);
        assertThat(run.learning().cycles()).isEqualTo(150);
        assertThat(run.evaluation().simulations()).isEqualTo(50 * 11);
        assertThat(run.learning().simulations()).isBetween(50 * 8L, 100 * 8L);
    }

    private static Stream<PlayerKind> playersOfAnyWorld() {
        return Arrays.stream(PlayerKind.values()).filter(kind -> kind != PlayerKind.RULE);
    }

    static Stream<RunPlan> plans() {
        return Stream.of(
                        Arrays.stream(Host.values())
                                .flatMap(host -> Stream.of("mc-aixi", "rule", "random")
                                        .map(agent -> plan(Blueprint.of(host)).with("agent", agent))),
                        Arrays.stream(Domain.values()).map(RunTest::plan),
                        playersOfAnyWorld().map(kind -> plan(Domain.CHEESE_MAZE).with("agent", kind.id())),
                        Arrays.stream(Task.values()).map(RunTest::plan),
                        Stream.of("paper", "tuned")
                                .map(preset -> plan(Task.FROZEN_LAKE).with("preset", preset)),
                        playersOfAnyWorld()
                                .flatMap(kind -> Stream.of(plan(Task.T_MAZE), plan(Task.BLACKJACK), plan(Domain.TIGER))
                                        .map(plan -> plan.withAll(
                                                Map.of("agent", kind.id(), "window", 3, "eval_frozen", true)))),
                        Stream.of(
                                plan(Domain.TIGER).with("threads", 2),
                                plan(Domain.TIGER).with("freeze_at", 60),
                                plan(Domain.PACMAN).with("memory", 450 << 10).with("cycles", 300)))
                .flatMap(plans -> plans);
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("plans")
    void aResumedRunEndsWhereAnUninterruptedOneDoes(RunPlan plan) throws IOException {
        Path file = folder.resolve("run.aixi");
        List<String> cycles = new ArrayList<>();
        Run resumed = Run.start(plan);
        for (long stop : new long[] {0, 77, 150, 180, 290, plan.totalCycles()}) {
            cycles.addAll(playTo(resumed, stop));
            RunSnapshot.save(resumed, file);
            resumed.close();
            resumed = RunSnapshot.load(file);
        }
        try (Run whole = Run.start(plan)) {
            assertThat(cycles).isEqualTo(playTo(whole, Long.MAX_VALUE));
            assertThat(outcome(resumed)).isEqualTo(outcome(whole));
        }
        resumed.close();
    }

    @Test
    void anEvaluationThatIsLearntPastCountsAsLearning() {
        Run run = Run.start(plan(Domain.TIGER));
        double[] rewards = playTo(run, 200).stream()
                .mapToDouble(cycle -> Double.parseDouble(cycle.split(" ")[2]))
                .toArray();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run.revise(run.plan().with("cycles", 199)))
                .withMessageContaining("its age, 200");
        run.revise(run.plan().with("cycles", 300));

        double mean = Arrays.stream(rewards).average().orElseThrow();
        double variance =
                Arrays.stream(rewards).map(reward -> Math.pow(reward - mean, 2)).sum() / 199;
        assertThat(run.learning().meanReward()).isCloseTo(mean, within(1e-9));
        assertThat(run.learning().standardError()).isCloseTo(Math.sqrt(variance / 200), within(1e-9));
        assertThat(playTo(run, Long.MAX_VALUE)).hasSize(150);
    }

    @Test
    void aTraceKeepsEveryCycleInEqualSpans() {
        LearningCurve trace = new LearningCurve();
        for (int cycle = 0; cycle < 1000; cycle++) {
            trace.add(cycle, 2000, cycle);
        }
        assertThat(trace.spans(2))
                .containsExactly(
                        new LearningCurve.Span(500, 249.5, Double.NaN, 2e-6, 499),
                        new LearningCurve.Span(1000, 749.5, Double.NaN, 2e-6, 999));
    }
}
