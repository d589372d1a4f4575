package org.mcaixi.model;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.mcaixi.io.ContainerException;

/**
 * The paper's models, whose context is the latest bits. One is saved as its experience, from which any layout of nodes
 * can rebuild it, at a few bytes a cycle.
 */
public interface BitModel extends Model, Learner {
    Shape shape();

    /** Feeds {@code learner} the experience that the model keeps, ending in its present context. */
    void replay(Learner learner);

    @Override
    default boolean isForgetting() {
        return false;
    }

    @Override
    BitModel copy();

    @Override
    default void pass(int action, long observation, long rewardCode) {
        Coding coding = shape().coding();
        skip(action, coding.actionBits());
        skip(observation, coding.observationBits());
        skip(rewardCode, coding.rewardBits());
    }

    @Override
    default void beginEpisode(long observation) {
        pass(0, observation, shape().coding().firstCode());
    }

    /** Writes an {@link ExperienceWriter}'s blocks, a bool for {@link #hasBeenFull} and, if so, the statistics. */
    @Override
    default void write(DataOutput out) throws IOException {
        ExperienceWriter writer = new ExperienceWriter(out, shape().coding());
        try {
            replay(writer);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        writer.finish();
        out.writeBoolean(hasBeenFull());
        if (hasBeenFull()) {
            writeStatistics(out);
        }
    }

    @Override
    default void read(DataInput in) throws IOException {
        new ExperienceReader(in, shape().coding()).teach(this);
        if (in.readBoolean()) {
            readStatistics(in);
        }
    }

    /** Whether it has learnt more than the experience that it kept. */
    default boolean hasBeenFull() {
        return false;
    }

    /** Writes what a model that has been full learnt beyond that experience. */
    default void writeStatistics(DataOutput out) throws IOException {}

    default void readStatistics(DataInput in) throws IOException {
        throw ContainerException.corrupt("a model of its kind cannot be full");
    }
}
