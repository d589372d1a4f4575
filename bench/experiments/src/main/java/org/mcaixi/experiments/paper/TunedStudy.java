package org.mcaixi.experiments.paper;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.pages.PaperFigures;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.settings.Preset;

/** The jobs that go beyond the paper: the tuned preset against the paper's, its ablation, and learnt rollouts. */
final class TunedStudy {
    static final List<Target> TARGETS = List.of(
            new Target(Domain.CHEESE_MAZE, 2_500, 1.40, 10),
            new Target(Domain.TIGER, 5_000, 0.95, 10),
            new Target(Domain.EXTENDED_TIGER, 10_000, 4.5, 10),
            new Target(Domain.TICTACTOE, 100_000, 0.57, 3),
            new Target(Domain.PACMAN, 50_000, 2.0, 3),
            new Target(Domain.MAZE_1D, 5_000, Double.NaN, 5),
            new Target(Domain.GRID_4X4, 10_000, Double.NaN, 5),
            new Target(Domain.BIASED_RPS, 10_000, Double.NaN, 5),
            new Target(Domain.KUHN_POKER, 10_000, Double.NaN, 5));

    /** The settings that go back to the paper's values together, to show what they earn. */
    static final List<List<String>> INGREDIENTS = List.of(
            List.of("context", "aftermath"),
            List.of("concentration"),
            List.of("symbols", "rollout", "expected_rewards", "aftermath"),
            List.of("rollout"),
            List.of("expected_rewards", "aftermath"),
            List.of("aftermath"),
            List.of("bellman"),
            List.of("adaptive_ucb", "ucb"),
            List.of("discount"),
            List.of("epsilon", "decay"));

    static final List<RolloutTrial> ROLLOUT_TRIALS = List.of(
            new RolloutTrial(100, "uniform", 0, -0.7),
            new RolloutTrial(100, "learnt", 0, 0.35),
            new RolloutTrial(100, "learnt", 1, Double.NaN),
            new RolloutTrial(500, "uniform", 0, 0.65),
            new RolloutTrial(500, "learnt", 0, 1.0),
            new RolloutTrial(500, "learnt", 1, Double.NaN));

    /** Each whole life of tictactoe takes ten minutes or more, so its ablation stops here. */
    private static final long TICTACTOE_ABLATION_AGE = 10_000;

    private static final long ROLLOUT_AGE = 100_000;
    private static final int ROLLOUT_SEEDS = 3;
    private static final long QUICK_AGE = 500;

    private TunedStudy() {}

    /** @param reward what the preset aims at; NaN where it need only match the paper's */
    record Target(Domain domain, long experience, double reward, int seeds) {
        boolean hasOwnBar() {
            return !Double.isNaN(reward);
        }

        /** For the learning curve and the ablation. */
        int fewerSeeds() {
            return (seeds + 1) / 2;
        }

        long ablationAge() {
            return domain == Domain.TICTACTOE ? TICTACTOE_ABLATION_AGE : experience;
        }
    }

    /** @param papersReward online, read by eye from its figure */
    record RolloutTrial(long simulations, String rollout, long prior, double papersReward) {
        String variant() {
            return "simulations=" + simulations + " rollout=" + rollout + (prior == 0 ? "" : " prior=" + prior);
        }
    }

    static String without(List<String> ingredient) {
        return "tuned without " + String.join(", ", ingredient);
    }

    static void addTo(JobList study, boolean quick) {
        long oldest = quick ? QUICK_AGE : Long.MAX_VALUE;
        for (Target target : TARGETS) {
            long age = Math.min(oldest, target.experience);
            RunPlan paper = PaperStudy.plan(target.domain);
            RunPlan tuned = paper.with(RunSettings.PRESET, Preset.TUNED);
            study.add(paper, Preset.PAPER.id(), List.of(at(age, target.seeds)));
            study.add(tuned, Preset.TUNED.id(), curve(target, age));
            if (quick ? target.domain == Domain.CHEESE_MAZE : target.hasOwnBar()) {
                for (List<String> ingredient : INGREDIENTS) {
                    Map<String, Object> papers = new HashMap<>(paper.settings().asMap());
                    papers.keySet().retainAll(ingredient);
                    study.add(
                            tuned.withAll(papers),
                            without(ingredient),
                            List.of(at(Math.min(age, target.ablationAge()), target.fewerSeeds())));
                }
            }
        }
        for (RolloutTrial trial : ROLLOUT_TRIALS) {
            study.add(
                    PaperStudy.plan(Domain.CHEESE_MAZE)
                            .with("simulations", trial.simulations)
                            .with("rollout", trial.rollout)
                            .with("prior", trial.prior),
                    trial.variant(),
                    List.of(PlannedEvaluation.uct(Math.min(oldest, ROLLOUT_AGE), trial.simulations, ROLLOUT_SEEDS)));
        }
    }

    private static List<PlannedEvaluation> curve(Target target, long lastAge) {
        Stream<PlannedEvaluation> younger = Stream.concat(
                        PaperStudy.ages(target.domain, PaperFigures.seriesOf(PlayerKind.MC_AIXI)),
                        Stream.of(target.ablationAge()))
                .filter(age -> age < lastAge)
                .map(age -> at(age, target.fewerSeeds()));
        return Stream.concat(younger, Stream.of(at(lastAge, target.seeds))).toList();
    }

    private static PlannedEvaluation at(long age, int seeds) {
        return PlannedEvaluation.uct(age, PaperStudy.LEARNING_SIMULATIONS, seeds);
    }
}
