package org.mcaixi.auto.frozen;

import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.auto.hidden.FrozenTheory;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.Percept;

/** Plays the best action for a belief about the hidden state. */
public record HiddenChampion(FrozenTheory theory) implements Champion {
    static final String KIND = "hidden";

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        theory.write(out);
    }

    @Override
    public Player newPlayer() {
        FrozenTheory.Believer believer = theory.newBeliever();
        return new Player() {
            @Override
            public void begin(Step start, Percept first) {
                believer.see(start);
            }

            @Override
            public void advance(int[] context, Step step, Percept next) {
                believer.see(step);
            }

            @Override
            public int choose(int[] context, double[] values, ActionMask mask, SplitMix random) {
                believer.actionValues(values);
                return mask.best(values, random);
            }
        };
    }
}
