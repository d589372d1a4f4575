package org.mcaixi.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.pages.PaperFigures;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.study.Job;

/**
 * The jobs of the paper's study, and after them those of {@link TunedStudy}. The cheap evaluations have every seed; the
 * dear ones have fewer, so that the whole takes an afternoon on two cores.
 */
public final class PaperStudy {
    static final List<Long> EFFORTS = List.of(25L, 50L, 100L, 250L, 500L, 1_000L, 2_500L, 5_000L, 10_000L, 25_000L);
    static final List<Long> PACMAN_EFFORTS = List.of(500L, 1_000L, 2_000L, 5_000L);
    static final long LEARNING_SIMULATIONS = 500;

    private static final int SEEDS = 5;
    private static final long YOUNG = 50_000;
    private static final long CHEAP_EFFORT = 2_500;

    private PaperStudy() {}

    /**
     * @param scale multiplies every count of seeds
     * @param quick whether to cut ages, simulations, seeds and evaluations down to a few minutes' worth
     */
    public static List<Job> jobs(int scale, boolean quick) {
        JobList study = new JobList(scale, quick);
        for (Domain domain : Claim.domains()) {
            study.add(plan(domain), "", wishes(domain));
            for (PlayerKind rival : List.of(PlayerKind.U_TREE, PlayerKind.ACTIVE_LZ)) {
                // The paper has no Active-LZ on tictactoe; ours takes the ages of its own agent there.
                boolean absent = PaperFigures.points(domain, PaperFigures.seriesOf(rival))
                        .isEmpty();
                study.add(
                        plan(domain).with(RunSettings.AGENT, rival),
                        "",
                        ages(domain, PaperFigures.seriesOf(absent ? PlayerKind.MC_AIXI : rival))
                                .map(age -> Wish.uct(age, LEARNING_SIMULATIONS, SEEDS))
                                .toList());
            }
        }
        study.add(plan(Domain.PACMAN), "", pacmanWishes());
        TunedStudy.addTo(study, quick);
        return study.jobs();
    }

    static RunPlan plan(Domain domain) {
        return RunPlan.of(Blueprint.of(domain));
    }

    static Stream<Long> ages(Domain domain, String series) {
        return PaperFigures.points(domain, series).stream().map(point -> (long) point.x());
    }

    private static List<Wish> wishes(Domain domain) {
        long simulations = Claim.about(domain).get(0).simulations();
        boolean tiger = domain == Domain.TIGER || domain == Domain.EXTENDED_TIGER;
        boolean tictactoe = domain == Domain.TICTACTOE;
        List<Wish> wishes = new ArrayList<>();

        // Learning curves. Where the paper's effort is dear, the whole curve is at 500 simulations and a few ages at
        // that effort.
        ages(domain, PaperFigures.seriesOf(PlayerKind.MC_AIXI))
                .forEach(age -> wishes.add(Wish.uct(
                        age,
                        tiger || tictactoe ? LEARNING_SIMULATIONS : simulations,
                        tictactoe || age > YOUNG ? 1 : SEEDS)));
        if (tiger) {
            Stream.of(1_000L, 10_000L, 50_000L).forEach(age -> wishes.add(Wish.uct(age, simulations, 1)));
        }

        for (Claim claim : Claim.about(domain)) {
            int seeds = claim.experience() > YOUNG ? 1 : tiger ? 3 : SEEDS;
            wishes.add(Wish.uct(claim.experience(), simulations, seeds));
            wishes.add(new Wish(claim.experience(), simulations, "one-ply", tiger ? 1 : seeds));
        }

        for (long effort : EFFORTS) {
            if (!tictactoe) {
                wishes.add(Wish.uct(YOUNG, effort, effort <= CHEAP_EFFORT ? SEEDS : 1));
            } else if (effort <= simulations) { // Where the paper's curve levels off.
                wishes.add(Wish.uct(Claim.about(domain).get(0).experience(), effort, 1));
            }
        }
        return wishes;
    }

    private static List<Wish> pacmanWishes() {
        return ages(Domain.PACMAN, PaperFigures.pacmanSeries(LEARNING_SIMULATIONS))
                .flatMap(age -> PACMAN_EFFORTS.stream()
                        .filter(effort -> effort == LEARNING_SIMULATIONS || age == 10_000 || age == 250_000)
                        .map(effort -> Wish.uct(age, effort, 1)))
                .toList();
    }
}
