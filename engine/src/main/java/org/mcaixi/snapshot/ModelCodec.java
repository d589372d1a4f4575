package org.mcaixi.snapshot;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.mcaixi.ctw.ChainStatistics;
import org.mcaixi.ctw.PooledModel;
import org.mcaixi.io.ContainerException;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Model;

/**
 * Saves a model as its experience, from which any pool layout can rebuild it, at a few bytes a cycle. A full model has
 * learnt more than it kept, so the statistics of its chains follow.
 */
public final class ModelCodec {
    private ModelCodec() {}

    public static void write(Model model, Coding coding, DataOutput out) throws IOException {
        ExperienceWriter writer = new ExperienceWriter(out, coding);
        try {
            model.replay(writer);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        writer.finish();
        out.writeBoolean(model.isFull());
        if (model.isFull()) {
            ChainStatistics.write((PooledModel) model, out);
        }
    }

    /** Reads into a model that has seen nothing. */
    public static void read(Model model, Coding coding, DataInput in) throws IOException {
        new ExperienceReader(in, coding).teach(model);
        if (in.readBoolean()) {
            if (!(model instanceof PooledModel pooled)) {
                throw ContainerException.corrupt("a reference model cannot be full");
            }
            ChainStatistics.read(pooled, in);
        }
    }
}
