package org.mcaixi.experiments.rivals;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.Ending;

/** A learner of action values. Exploring and breaking ties are left to its caller. */
public interface Rival {
    /** The value of an action now; all are equal where the rival would act at random. */
    double value(int action);

    /** The least chance of a random action that it wants now, while exploring. */
    default double novelty() {
        return 0;
    }

    /** Forgets the context of the last episode, and takes the first observation of the next. */
    void beginEpisode(long observation, boolean frozen);

    /**
     * Learns a cycle. Nothing follows a true end, while a cut is learnt as a cycle after which the episode went on.
     *
     * @param exploring false during an evaluation
     */
    void learn(int action, long observation, double reward, Ending ending, boolean exploring);

    /** Takes a cycle into its context, and learns nothing from it. */
    void follow(int action, long observation, double reward);

    /** Writes all its state into a run's snapshot. */
    void save(DataOutput out) throws IOException;

    /** Reads what one of the same spec saved in this version of the format, into one that has learnt nothing. */
    void restore(DataInput in, int version) throws IOException;
}
