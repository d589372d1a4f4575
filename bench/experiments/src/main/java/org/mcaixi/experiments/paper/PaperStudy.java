package org.mcaixi.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.pages.PaperFigures;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.study.Evaluation;
import org.mcaixi.experiments.study.Grid;
import org.mcaixi.experiments.study.Job;

/**
 * The jobs of the paper's study. The cheap evaluations have every seed; the dear ones have fewer, so that the whole
 * takes an hour or two on two cores. A scale of k multiplies every count of seeds by k.
 */
public final class PaperStudy {
    static final List<Long> EFFORTS = List.of(25L, 50L, 100L, 250L, 500L, 1_000L, 2_500L, 5_000L, 10_000L, 25_000L);
    static final List<Long> PACMAN_EFFORTS = List.of(500L, 1_000L, 2_000L, 5_000L);
    static final long LEARNING_SIMULATIONS = 500;

    private static final int SEEDS = 5;
    private static final long YOUNG = 50_000;
    private static final long CHEAP_EFFORT = 2_500;
    private static final long QUICK_AGE = 10_000;
    private static final long QUICK_SIMULATIONS = 1_000;
    private static final int QUICK_SEEDS = 2;
    private static final int QUICK_EVAL_CYCLES = 500;

    private final int scale;
    private final boolean quick;
    private final List<Job> jobs = new ArrayList<>();

    /** An evaluation, and how many seeds have it. */
    private record Wish(long age, long simulations, String planner, int seeds) {}

    private PaperStudy(int scale, boolean quick) {
        this.scale = scale;
        this.quick = quick;
    }

    /** @param quick whether to cut ages, simulations, seeds and evaluations down to a few minutes' worth */
    public static List<Job> jobs(int scale, boolean quick) {
        PaperStudy study = new PaperStudy(scale, quick);
        for (Domain domain : Claim.domains()) {
            study.add(domain, PlayerKind.MC_AIXI, wishes(domain));
            for (PlayerKind rival : List.of(PlayerKind.U_TREE, PlayerKind.ACTIVE_LZ)) {
                // The paper has no Active-LZ on tictactoe; ours takes the ages of its own agent there.
                boolean absent = PaperFigures.points(domain, PaperFigures.seriesOf(rival))
                        .isEmpty();
                study.add(
                        domain,
                        rival,
                        ages(domain, PaperFigures.seriesOf(absent ? PlayerKind.MC_AIXI : rival))
                                .map(age -> uct(age, LEARNING_SIMULATIONS, SEEDS))
                                .toList());
            }
        }
        study.add(Domain.PACMAN, PlayerKind.MC_AIXI, pacmanWishes());
        return study.jobs;
    }

    private static Stream<Long> ages(Domain domain, String series) {
        return PaperFigures.points(domain, series).stream().map(point -> (long) point.x());
    }

    private static Wish uct(long age, long simulations, int seeds) {
        return new Wish(age, simulations, "uct", seeds);
    }

    private static List<Wish> wishes(Domain domain) {
        long simulations = Claim.about(domain).get(0).simulations();
        boolean tiger = domain == Domain.TIGER || domain == Domain.EXTENDED_TIGER;
        boolean tictactoe = domain == Domain.TICTACTOE;
        List<Wish> wishes = new ArrayList<>();

        // Learning curves. Where the paper's effort is dear, the whole curve is at 500 simulations and a few ages at
        // that effort.
        ages(domain, PaperFigures.seriesOf(PlayerKind.MC_AIXI))
                .forEach(age -> wishes.add(uct(
                        age,
                        tiger || tictactoe ? LEARNING_SIMULATIONS : simulations,
                        tictactoe || age > YOUNG ? 1 : SEEDS)));
        if (tiger) {
            Stream.of(1_000L, 10_000L, 50_000L).forEach(age -> wishes.add(uct(age, simulations, 1)));
        }

        for (Claim claim : Claim.about(domain)) {
            int seeds = claim.experience() > YOUNG ? 1 : tiger ? 3 : SEEDS;
            wishes.add(uct(claim.experience(), simulations, seeds));
            wishes.add(new Wish(claim.experience(), simulations, "one-ply", tiger ? 1 : seeds));
        }

        for (long effort : EFFORTS) {
            if (!tictactoe) {
                wishes.add(uct(YOUNG, effort, effort <= CHEAP_EFFORT ? SEEDS : 1));
            } else if (effort <= simulations) { // Where the paper's curve levels off.
                wishes.add(uct(Claim.about(domain).get(0).experience(), effort, 1));
            }
        }
        return wishes;
    }

    private static List<Wish> pacmanWishes() {
        return ages(Domain.PACMAN, PaperFigures.pacmanSeries(LEARNING_SIMULATIONS))
                .flatMap(age -> PACMAN_EFFORTS.stream()
                        .filter(effort -> effort == LEARNING_SIMULATIONS || age == 10_000 || age == 250_000)
                        .map(effort -> uct(age, effort, 1)))
                .toList();
    }

    private void add(Domain domain, PlayerKind agent, List<Wish> wishes) {
        RunPlan plan = RunPlan.of(Blueprint.of(domain))
                .with(RunPlan.AGENT, agent.id())
                .with(RunPlan.EVAL_CYCLES, quick ? QUICK_EVAL_CYCLES : Grid.EVAL_CYCLES);
        for (int seed = 0; seed < scale * (quick ? QUICK_SEEDS : SEEDS); seed++) {
            int number = seed;
            List<Evaluation> evaluations = wishes.stream()
                    .filter(wish -> number < scale * wish.seeds)
                    .map(wish -> evaluation(wish, agent))
                    .toList();
            if (!evaluations.isEmpty()) {
                jobs.add(new Job(jobs.size(), plan.with("seed", seed), "", evaluations));
            }
        }
    }

    private Evaluation evaluation(Wish wish, PlayerKind agent) {
        long simulations = quick ? Math.min(wish.simulations, QUICK_SIMULATIONS) : wish.simulations;
        return new Evaluation(
                quick ? Math.min(wish.age, QUICK_AGE) : wish.age,
                agent == PlayerKind.MC_AIXI
                        ? Map.of(RunPlan.EVAL_SIMULATIONS, Long.toString(simulations), "planner", wish.planner)
                        : Map.of());
    }
}
