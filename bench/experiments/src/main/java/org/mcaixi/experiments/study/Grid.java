package org.mcaixi.experiments.study;

import java.util.List;
import java.util.Map;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;

/** Every combination of some plans, some settings' values and some seeds, as jobs. */
public final class Grid {
    /** The paper's. */
    public static final int EVAL_CYCLES = 5_000;

    private static final int MAX_EVALUATIONS = 100_000;

    private Grid() {}

    /** A plan, and the settings that tell it from its neighbours. */
    public record Variant(RunPlan plan, String label) {}

    /**
     * Adds to a study. Seeds count up from each plan's own.
     *
     * @param efforts the simulations to evaluate each copy with, or none for the plan's own
     */
    public static void addJobs(
            List<Job> jobs, List<Variant> variants, int seeds, List<Long> ages, List<String> efforts) {
        checkSize(jobs.stream().mapToInt(job -> job.evaluations().size()).sum()
                + (double) variants.size() * seeds * ages.size() * Math.max(1, efforts.size()));
        for (Variant variant : variants) {
            boolean searches = variant.plan.playerKind() == PlayerKind.MC_AIXI && !efforts.isEmpty();
            List<Map<String, String>> searchSettings = searches
                    ? efforts.stream()
                            .map(effort -> Map.of(RunSettings.EVAL_SIMULATIONS.name(), effort))
                            .toList()
                    : List.of(Map.of());
            List<Evaluation> evaluations = ages.stream()
                    .flatMap(age -> searchSettings.stream().map(changes -> new Evaluation(age, changes)))
                    .toList();
            addSeeds(jobs, variant, seeds, evaluations);
        }
    }

    /** Adds a job for each seed, counting up from the plan's own. */
    public static void addSeeds(List<Job> jobs, Variant variant, int seeds, List<Evaluation> evaluations) {
        for (int seed = 0; seed < seeds; seed++) {
            jobs.add(new Job(
                    jobs.size(),
                    variant.plan.with("seed", variant.plan.settings().seed() + seed),
                    variant.label,
                    evaluations));
        }
    }

    /** @throws IllegalArgumentException if there are too many */
    public static void checkSize(double evaluations) {
        if (evaluations > MAX_EVALUATIONS) {
            throw new IllegalArgumentException("a study may have at most " + MAX_EVALUATIONS
                    + " evaluations, but this has " + (long) evaluations + " or more");
        }
    }
}
