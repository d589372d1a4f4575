package org.mcaixi.experiments.rivals;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A learner of action values. Exploring and breaking ties are left to its caller. */
public interface Rival {
    /** The value of an action now; all are equal where the rival would act at random. */
    double value(int action);

    /** @param exploring false during an evaluation */
    void learn(int action, long observation, double reward, boolean exploring);

    /** Writes all its state, in the format of docs/snapshots.md. */
    void save(DataOutput out) throws IOException;

    /** Reads what one of the same spec saved, into one that has learnt nothing. */
    void restore(DataInput in) throws IOException;
}
