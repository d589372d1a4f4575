package org.mcaixi.experiments.run;

import java.util.Optional;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.settings.AgentSettings;

/**
 * The online score of a run on a host, beside those of the host's rule and of random play. All three are mean rewards
 * over the cycles of the run's learning phase, with its seed and so with its luck. They are NaN if there are none.
 */
public record HostComparison(double online, double rule, double random, LearningCurve ruleCurve) {
    /** Plays the other two. Empty unless the run is on a host. */
    public static Optional<HostComparison> of(Run run) {
        if (run.plan().blueprint().host().isEmpty()) {
            return Optional.empty();
        }
        try (Run rule = replay(run, PlayerKind.RULE);
                Run random = replay(run, PlayerKind.RANDOM)) {
            return Optional.of(new HostComparison(
                    run.learning().meanReward(),
                    rule.learning().meanReward(),
                    random.learning().meanReward(),
                    rule.curve()));
        }
    }

    private static Run replay(Run run, PlayerKind player) {
        long cycles = run.learning().cycles();
        Run replay = Run.start(RunPlan.of(run.plan().blueprint())
                .with(RunSettings.AGENT, player)
                .with(RunSettings.CYCLES, cycles)
                .with(AgentSettings.SEED, run.plan().settings().seed()));
        while (replay.age() < cycles) {
            replay.step();
        }
        return replay;
    }

    /** The online score over the rule's; NaN if the rule earned nothing, as it may in a short run. */
    public double share() {
        return rule > 0 ? online / rule : Double.NaN;
    }
}
