package org.mcaixi.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.pages.PaperFigures;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.study.Job;

/**
 * The jobs of the paper's study, and after them those of {@link TunedStudy}. The cheap evaluations have every seed; the
 * costly ones have fewer, so that the whole takes an afternoon on two cores.
 *
 * <p>A saved folder knows its jobs by their numbers, so a job never changes or moves, and a new one goes at the end.
 */
public final class PaperStudy {
    static final List<Long> EFFORTS = List.of(25L, 50L, 100L, 250L, 500L, 1_000L, 2_500L, 5_000L, 10_000L, 25_000L);
    static final List<Long> PACMAN_EFFORTS = List.of(500L, 1_000L, 2_000L, 5_000L);
    static final long LEARNING_SIMULATIONS = 500;
    static final int SEEDS = 5;

    /** The variant of a job that measures a published result again, for {@link #LONG_EVAL_CYCLES}. */
    static final String LONG_EVALUATION = "long evaluation";

    /** A hand of Kuhn poker has a standard deviation of 1.35, so this many give a standard error of 0.0027. */
    static final long LONG_EVAL_CYCLES = 250_000;

    /** Those of the jobs that are not {@link TunedStudy}'s. */
    static final List<String> VARIANTS = List.of("", LONG_EVALUATION, PaperRivals.PAPERS_EXPLORATION);

    private static final long YOUNG = 50_000;
    private static final long CHEAP_EFFORT = 2_500;

    private PaperStudy() {}

    /**
     * @param scale multiplies every count of seeds
     * @param quick whether to cut ages, simulations, seeds and evaluations down to a few minutes' worth
     */
    public static List<Job> jobs(int scale, boolean quick) {
        JobList study = new JobList(scale, quick);
        for (Domain domain : PublishedResult.domains()) {
            study.add(plan(domain), "", evaluations(domain));
            PaperRivals.addCurves(study, domain);
        }
        study.add(plan(Domain.PACMAN), "", pacmanEvaluations());
        TunedStudy.addTo(study, quick);
        if (!quick) {
            addLongKuhnEvaluation(study);
        }
        PublishedResult.domains().forEach(domain -> PaperRivals.addWithPapersExploration(study, domain));
        return study.jobs();
    }

    private static void addLongKuhnEvaluation(JobList study) {
        PublishedResult kuhn = PublishedResult.about(Domain.KUHN_POKER).get(0);
        study.add(
                plan(Domain.KUHN_POKER),
                LONG_EVALUATION,
                LONG_EVAL_CYCLES,
                List.of(
                        PlannedEvaluation.uct(kuhn.experience(), kuhn.simulations(), 1),
                        new PlannedEvaluation(kuhn.experience(), kuhn.simulations(), "one-ply", 1)));
    }

    static RunPlan plan(Domain domain) {
        return RunPlan.of(Blueprint.of(domain));
    }

    static Stream<Long> ages(Domain domain, String series) {
        return PaperFigures.points(domain, series).stream().map(point -> (long) point.x());
    }

    private static List<PlannedEvaluation> evaluations(Domain domain) {
        long simulations = PublishedResult.about(domain).get(0).simulations();
        boolean tiger = domain == Domain.TIGER || domain == Domain.EXTENDED_TIGER;
        boolean tictactoe = domain == Domain.TICTACTOE;
        List<PlannedEvaluation> evaluations = new ArrayList<>();

        // Learning curves. Where the paper's effort is costly, the whole curve is at 500 simulations and a few ages at
        // that effort.
        ages(domain, PaperFigures.seriesOf(PlayerKind.MC_AIXI))
                .forEach(age -> evaluations.add(PlannedEvaluation.uct(
                        age,
                        tiger || tictactoe ? LEARNING_SIMULATIONS : simulations,
                        tictactoe || age > YOUNG ? 1 : SEEDS)));
        if (tiger) {
            Stream.of(1_000L, 10_000L, 50_000L)
                    .forEach(age -> evaluations.add(PlannedEvaluation.uct(age, simulations, 1)));
        }

        for (PublishedResult published : PublishedResult.about(domain)) {
            int seeds = published.experience() > YOUNG ? 1 : tiger ? 3 : SEEDS;
            evaluations.add(PlannedEvaluation.uct(published.experience(), simulations, seeds));
            evaluations.add(new PlannedEvaluation(published.experience(), simulations, "one-ply", tiger ? 1 : seeds));
        }

        for (long effort : EFFORTS) {
            if (!tictactoe) {
                evaluations.add(PlannedEvaluation.uct(YOUNG, effort, effort <= CHEAP_EFFORT ? SEEDS : 1));
            } else if (effort <= simulations) { // Where the paper's curve levels off.
                evaluations.add(PlannedEvaluation.uct(
                        PublishedResult.about(domain).get(0).experience(), effort, 1));
            }
        }
        return evaluations;
    }

    private static List<PlannedEvaluation> pacmanEvaluations() {
        return ages(Domain.PACMAN, PaperFigures.pacmanSeries(LEARNING_SIMULATIONS))
                .flatMap(age -> PACMAN_EFFORTS.stream()
                        .filter(effort -> effort == LEARNING_SIMULATIONS || age == 10_000 || age == 250_000)
                        .map(effort -> PlannedEvaluation.uct(age, effort, 1)))
                .toList();
    }
}
