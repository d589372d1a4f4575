package org.mcaixi.experiments.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.envs.World;
import org.mcaixi.random.SplitMix;

/** A hash of the cycles after some age, by which a run knows its own log. Adding allocates nothing. */
public final class Fingerprint {
    private long since;
    private long hash;

    public Fingerprint(long since) {
        this.since = since;
    }

    /** A world's observation as one word: itself, or a hash of its fields. */
    public static long observationOf(World world) {
        return world.spec().hasFields() ? observationOf(world.fields()) : world.observation();
    }

    public static long observationOf(double[] fields) {
        long word = 0;
        for (double field : fields) {
            word = SplitMix.at(word + 1, Double.doubleToLongBits(field + 0.0));
        }
        return word;
    }

    public void add(int action, long observation, double reward) {
        hash = SplitMix.at(
                SplitMix.at(SplitMix.at(hash + 1, action), observation), Double.doubleToLongBits(reward + 0.0));
    }

    /** Forgets the cycles up to this age, which a log that begins now will not have. */
    public void restart(long age) {
        since = age;
        hash = 0;
    }

    /** The age before its first cycle. */
    public long since() {
        return since;
    }

    public boolean matches(Fingerprint other) {
        return since == other.since && hash == other.hash;
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(since);
        out.writeLong(hash);
    }

    void read(DataInput in) throws IOException {
        since = in.readLong();
        hash = in.readLong();
    }
}
