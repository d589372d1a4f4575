package org.mcaixi.experiments.suite;

import java.util.List;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.Host;
import org.mcaixi.envs.Task;

/**
 * An environment of the suite, and the score that the auto preset must reach on it after some cycles.
 *
 * @param optimum NaN where it is not known
 * @param target a frozen score, or on a host a share of its rule's online score
 */
record Benchmark(Blueprint blueprint, long cycles, double random, double optimum, double target) {
    static final List<Benchmark> BUILT_IN = List.of(
            of(Task.FROZEN_LAKE, 0.72),
            of(Task.FROZEN_LAKE_8X8, 0.85),
            of(Task.TAXI, 7.8),
            of(Task.CLIFF_WALKING, -13.5),
            of(Task.BLACKJACK, -0.055),
            of(Task.RIVER_SWIM, 0.25),
            of(Task.DEEP_SEA, 0.95),
            of(Task.CATCH, 0.99),
            of(Task.T_MAZE, 3.9),
            of(Task.T_MAZE_20, 3.9),
            of(Task.REPEAT_PREVIOUS, 47.5),
            of(Domain.MAZE_1D, 2_500, 0.495),
            of(Domain.CHEESE_MAZE, 2_500, 1.53),
            of(Domain.TIGER, 5_000, 1.0),
            of(Domain.EXTENDED_TIGER, 10_000, 4.8),
            of(Domain.GRID_4X4, 10_000, 0.239),
            of(Domain.BIASED_RPS, 10_000, 0.245),
            of(Domain.KUHN_POKER, 10_000, 0.05),
            of(Domain.TICTACTOE, 100_000, 0.61),
            of(Domain.PACMAN, 50_000, 2.3),
            of(Host.BREAKER, 0.95),
            of(Host.ROUTER, 0.98),
            of(Host.LIMITER, 0.92));

    private static Benchmark of(Task task, double target) {
        return new Benchmark(Blueprint.of(task), task.cycles(), task.randomScore(), task.optimum(), target);
    }

    private static Benchmark of(Domain domain, long cycles, double target) {
        return new Benchmark(
                Blueprint.of(domain),
                cycles,
                domain.randomReward(),
                domain.optimum().orElse(Double.NaN),
                target);
    }

    private static Benchmark of(Host host, double target) {
        return new Benchmark(Blueprint.of(host), host.cycles(), host.randomScore(), Double.NaN, target);
    }

    String name() {
        return blueprint.name();
    }

    /** A host is judged online and against its rule, and of the contenders only auto can play it. */
    boolean isHost() {
        return blueprint.host().isPresent();
    }

    /**
     * How long the contenders other than auto learn here; 0 if they do not play. Their jobs never change, so that the
     * folders of earlier releases open, and on the longest rows they would take hours.
     */
    long rivalsCycles() {
        return switch (name()) {
            case "heavenhell" -> 20_000;
            case "shopping_2", "hallway" -> 0;
            default -> isHost() ? 0 : cycles;
        };
    }

    /** Whether a life costs so much that it gets fewer seeds. */
    boolean isCostly() {
        return List.of("tictactoe", "pacman").contains(name());
    }

    /** Whether rewards vary so much, beside the gap from target to optimum, that it gets a longer evaluation. */
    boolean isNoisy() {
        return List.of("blackjack", "kuhn-poker", "tiger").contains(name());
    }

    /** Whether the suite checks here that exploration fades. */
    boolean isCheckedForFading() {
        return List.of("tiger", "cheese-maze", "frozen-lake").contains(name());
    }

    /** How far a score is on the {@link #way}. */
    double share(double score) {
        return (score - random) / way();
    }

    /** From random play to the optimum, or else to a host's rule, or else to the target. */
    double way() {
        return blueprint.host().map(Host::ruleScore).orElse(Double.isNaN(optimum) ? target : optimum) - random;
    }
}
