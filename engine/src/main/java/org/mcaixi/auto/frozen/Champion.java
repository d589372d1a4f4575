package org.mcaixi.auto.frozen;

import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.model.ActionMask;
import org.mcaixi.random.SplitMix;
import org.mcaixi.spec.Percept;

/** How a policy chooses, with whatever it knows that is not in trees. Immutable. */
public interface Champion {
    /** Its name in a file, which never changes. */
    String kind();

    Player newPlayer();

    /** Writes what {@link PolicyCodec} lists for its kind. */
    default void write(DataOutput out) throws IOException {}

    /** A champion in one history. No method allocates. */
    interface Player {
        default void begin(Step start, Percept first) {}

        /** @param context the one that the step's action was taken in */
        default void advance(int[] context, Step step, Percept next) {}

        /** @param values those of its strategy's trees; if that has none, it fills in its own */
        int choose(int[] context, double[] values, ActionMask mask, SplitMix random);
    }
}
