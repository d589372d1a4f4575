package org.mcaixi.symbol;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.io.ContainerException;

/**
 * Where a {@link Forester} has got to. With the rows, it settles every word of both groves.
 *
 * @param grownFrom how many of the rows, from their oldest, chose the live trees' questions
 * @param refused the blocks that were last asked for in vain, or 0 if the forest is not full
 * @param sifted how many of the oldest rows the {@link Sieve} has been through
 * @param regrowing whether a {@link Regrowth} is under way; the rest are its plan and its progress
 */
record Season(int grownFrom, long refused, int sifted, boolean regrowing, int skipped, int growingFrom, long steps) {
    static final Season FIRST = new Season(0, 0, 0, false, 0, 0, 0);

    /** For a forest that was full, in a format that does not say what it lacked. */
    static final long REFUSED_UNKNOWN = -1;

    /** Version 1 grew its trees at once, and forgot nothing. */
    static Season ofVersion1(int rows, boolean full) {
        return new Season(Forester.lastGrowthBy(rows), full ? REFUSED_UNKNOWN : 0, 0, false, 0, 0, 0);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(grownFrom);
        out.writeInt((int) Math.min(Integer.MAX_VALUE, refused));
        out.writeInt(sifted);
        out.writeBoolean(regrowing);
        out.writeInt(skipped);
        out.writeInt(growingFrom);
        out.writeLong(steps);
    }

    static Season read(DataInput in, int rows) throws IOException {
        Season season = new Season(
                in.readInt(), in.readInt(), in.readInt(), in.readBoolean(), in.readInt(), in.readInt(), in.readLong());
        if ((season.grownFrom | season.refused | season.sifted | season.skipped | season.growingFrom | season.steps) < 0
                || Math.max(season.grownFrom, season.sifted) > rows
                || (long) season.skipped + season.growingFrom > rows) {
            throw ContainerException.corrupt("its trees are grown from cycles that it does not have");
        }
        return season;
    }
}
