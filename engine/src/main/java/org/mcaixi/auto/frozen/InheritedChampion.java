package org.mcaixi.auto.frozen;

import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.legacy.InheritedPolicy;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.Percept;

/** The policy of a version 2 agent. */
public final class InheritedChampion implements Champion {
    static final String KIND = "inherited";

    private final InheritedPolicy original;

    public InheritedChampion(InheritedPolicy policy) {
        this.original = policy.copy();
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        original.write(out);
    }

    @Override
    public Player newPlayer() {
        InheritedPolicy policy = original.copy();
        return new Player() {
            @Override
            public void begin(Step start, Percept first) {
                policy.beginEpisode(first.observation, first.values);
            }

            @Override
            public void advance(int[] context, Step step, Percept next) {
                policy.advance(step.action, next.reward, next.observation, next.values);
            }

            @Override
            public int choose(int[] context, double[] values, ActionMask mask, SplitMix random) {
                policy.actionValues(values);
                return mask.best(values, random);
            }
        };
    }
}
