package org.mcaixi.experiments.run;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.experiments.players.PlayerKind;

/**
 * The scores of random and of optimal play: mean returns with episodes, and mean rewards without.
 *
 * @param randomError the standard error of the random score, if that was simulated and not known
 */
public record ReferenceScores(double random, OptionalDouble randomError, OptionalDouble optimum) {
    private static final int SIMULATED_CYCLES = 200_000;

    /** Known if the environment is built in; otherwise random play is simulated, from one fixed seed. */
    public static ReferenceScores orSimulated(Blueprint blueprint) {
        return of(blueprint).orElseGet(() -> simulate(blueprint));
    }

    private static ReferenceScores simulate(Blueprint blueprint) {
        RunPlan plan = RunPlan.of(blueprint)
                .with(RunSettings.AGENT, PlayerKind.RANDOM)
                .with(RunSettings.CYCLES, SIMULATED_CYCLES);
        try (Run run = Run.start(plan)) {
            while (run.age() < SIMULATED_CYCLES) {
                run.step();
            }
            Tally play = run.learning();
            return new ReferenceScores(
                    run.hasEpisodes() ? play.meanReturn() : play.meanReward(),
                    OptionalDouble.of(run.hasEpisodes() ? play.returnStandardError() : play.standardError()),
                    OptionalDouble.empty());
        }
    }

    /** Empty unless the environment is built in. */
    public static Optional<ReferenceScores> of(Blueprint blueprint) {
        return blueprint
                .domain()
                .map(domain -> new ReferenceScores(domain.randomReward(), OptionalDouble.empty(), domain.optimum()))
                .or(() -> blueprint
                        .task()
                        .map(task -> new ReferenceScores(
                                task.randomScore(), OptionalDouble.empty(), OptionalDouble.of(task.optimum()))));
    }
}
