package org.mcaixi.auto.frozen;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.values.FrozenFit;
import org.mcaixi.spec.EnvironmentSpec;

/**
 * What an agent would play if it were frozen and not exploring. Nothing that it refers to ever changes, and its fields
 * are final, so it is safe however it reaches a thread.
 */
public final class FrozenPolicy {
    public final EnvironmentSpec spec;

    final Memories memories;
    final RewardRange rewards;

    /** The first plays a cycle that has no suggestion, and the last one that has. */
    final List<Strategy> strategies;

    /** 0 if none of its strategies has proved better than the suggestions. */
    final double maxDeviation;

    /** Makes the actors of one policy differ from those of the next. */
    final long salt;

    /** @param rewards a range that never changes */
    public FrozenPolicy(
            EnvironmentSpec spec,
            Memories all,
            RewardRange rewards,
            List<Strategy> strategies,
            double maxDeviation,
            long salt) {
        this.spec = spec;
        this.rewards = rewards;
        this.strategies = List.copyOf(strategies);
        this.maxDeviation = maxDeviation;
        this.salt = salt;
        List<int[]> questions = new ArrayList<>();
        for (Strategy strategy : strategies) {
            FrozenFit fit = strategy.fit();
            if (fit != null) {
                questions.add(fit.questions());
            }
        }
        this.memories = all.only(questions, rewards);
    }
}
