package org.mcaixi.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.study.Evaluation;
import org.mcaixi.experiments.study.Grid;
import org.mcaixi.experiments.study.Job;

/** Turns planned evaluations into a study's jobs: one for each seed, with the evaluations that that seed has. */
final class JobList {
    private static final long QUICK_AGE = 10_000;
    private static final long QUICK_SIMULATIONS = 1_000;
    private static final int QUICK_SEEDS = 2;
    private static final int QUICK_EVAL_CYCLES = 500;

    private final int scale;
    private final boolean quick;
    private final List<Job> jobs = new ArrayList<>();

    /**
     * @param scale multiplies every count of seeds
     * @param quick whether to cut ages, simulations, seeds and evaluations down to a few minutes' worth
     */
    JobList(int scale, boolean quick) {
        this.scale = scale;
        this.quick = quick;
    }

    List<Job> jobs() {
        return jobs;
    }

    void add(RunPlan learner, String variant, List<PlannedEvaluation> evaluations) {
        add(learner, variant, quick ? QUICK_EVAL_CYCLES : Grid.EVAL_CYCLES, evaluations);
    }

    void add(RunPlan learner, String variant, long evalCycles, List<PlannedEvaluation> evaluations) {
        RunPlan plan = learner.with(RunSettings.EVAL_CYCLES, evalCycles);
        int seeds = evaluations.stream().mapToInt(this::seeds).max().orElse(0);
        for (int seed = 0; seed < seeds; seed++) {
            int number = seed;
            List<Evaluation> ofSeed = evaluations.stream()
                    .filter(planned -> number < seeds(planned))
                    .map(planned -> evaluation(planned, plan.playerKind()))
                    .toList();
            jobs.add(new Job(jobs.size(), plan.with("seed", seed), variant, ofSeed));
        }
    }

    private int seeds(PlannedEvaluation planned) {
        return scale * (quick ? Math.min(planned.seeds(), QUICK_SEEDS) : planned.seeds());
    }

    private Evaluation evaluation(PlannedEvaluation planned, PlayerKind agent) {
        long simulations = quick ? Math.min(planned.simulations(), QUICK_SIMULATIONS) : planned.simulations();
        return new Evaluation(
                quick ? Math.min(planned.age(), QUICK_AGE) : planned.age(),
                agent == PlayerKind.MC_AIXI
                        ? Map.of(
                                RunSettings.EVAL_SIMULATIONS.name(),
                                Long.toString(simulations),
                                "planner",
                                planned.planner())
                        : Map.of());
    }
}
