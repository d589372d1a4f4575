package org.mcaixi.experiments.paper;

import java.util.List;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.pages.PaperFigures;

/**
 * What the paper reports of a small domain: the resources for near-optimal play, and the rewards with them.
 *
 * @param seconds of search a cycle, on its 2.53 GHz Xeon
 */
record PublishedResult(
        Domain domain, long experience, long simulations, double seconds, double reward, double onePlyReward) {
    /**
     * The cheese maze is taken at 10,000 cycles, from the paper's curve: at its table's 2,500 most seeds still circle.
     */
    static final List<PublishedResult> ALL = List.of(
            new PublishedResult(Domain.MAZE_1D, 5_000, 250, 0.1, 0.50, 0.50),
            new PublishedResult(Domain.CHEESE_MAZE, 2_500, 500, 0.5, 1.28, 1.25),
            new PublishedResult(Domain.CHEESE_MAZE, 10_000, 500, 0.5, 1.24, Double.NaN),
            new PublishedResult(Domain.TIGER, 25_000, 25_000, 10.6, 1.12, 1.11),
            new PublishedResult(Domain.EXTENDED_TIGER, 50_000, 25_000, 12.6, 3.97, -0.97),
            new PublishedResult(Domain.GRID_4X4, 25_000, 500, 0.3, 0.24, 0.24),
            new PublishedResult(Domain.TICTACTOE, 500_000, 2_500, 4.1, 0.60, 0.59),
            new PublishedResult(Domain.BIASED_RPS, 10_000, 5_000, 2.5, 0.25, 0.20),
            new PublishedResult(Domain.KUHN_POKER, 5_000_000, 250, 0.1, 0.06, 0.06));

    static List<Domain> domains() {
        return ALL.stream().map(PublishedResult::domain).distinct().toList();
    }

    static List<PublishedResult> about(Domain domain) {
        return ALL.stream().filter(published -> published.domain == domain).toList();
    }

    /** The paper's reward over its own optimum, at most 1. */
    double share() {
        return Math.min(1, reward / PaperFigures.optimum(domain));
    }
}
