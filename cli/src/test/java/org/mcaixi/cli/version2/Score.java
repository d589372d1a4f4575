package org.mcaixi.cli.version2;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.Agent;
import org.mcaixi.Ending;

/** The mean return of an episode, or of a hundred cycles if there are none, and its standard error. */
record Score(double mean, double error) {
    private static final int CYCLES = 30_000;
    private static final int STRETCH = 100;

    /** Freezes the agent and stops it exploring. The first episode does not count, since it may be under way. */
    static Score of(Agent agent, Host host) {
        agent.setFrozen(true);
        agent.setExploring(false);
        List<Double> returns = new ArrayList<>();
        double earned = 0;
        for (int cycle = 1; cycle <= CYCLES; cycle++) {
            host.play(agent);
            earned += host.reward;
            if (host.spec.hasEpisodes() ? host.ending != Ending.NONE : cycle % STRETCH == 0) {
                returns.add(earned);
                earned = 0;
            }
        }
        returns.remove(0);
        double mean = returns.stream().mapToDouble(each -> each).average().orElseThrow();
        double squares = returns.stream()
                .mapToDouble(each -> (each - mean) * (each - mean))
                .sum();
        return new Score(mean, Math.sqrt(squares / (returns.size() - 1) / returns.size()));
    }
}
