package org.mcaixi.symbol;

import static org.mcaixi.symbol.Regrowth.UNSETTLED;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.io.ContainerException;

/**
 * Where a {@link RegrowthScheduler} has got to. With the rows, it settles every word of both groves.
 *
 * @param grownFrom how many of the rows, from their oldest, chose the live trees' questions
 * @param leaderFrom the same for the leading tree
 * @param refused the blocks that were last asked for in vain, or 0 if the forest is not full
 * @param sifted how many of the oldest rows the {@link ExemplarSampler} has been through
 * @param regrowing whether a {@link Regrowth} is under way; the rest are its plan and its progress
 */
record RegrowthState(
        int grownFrom,
        int leaderFrom,
        long refused,
        int sifted,
        boolean regrowing,
        int skipped,
        int growingFrom,
        int leaderGrowingFrom,
        long steps) {
    static final RegrowthState FIRST = ofVersion1(0, false);

    /** For a forest that was full, in a format that does not say what it lacked. */
    static final long REFUSED_UNKNOWN = -1;

    /** Version 1 grew its trees at once, and forgot nothing. */
    static RegrowthState ofVersion1(int rows, boolean full) {
        int grownFrom = RegrowthScheduler.lastGrowthBy(rows);
        return new RegrowthState(grownFrom, grownFrom, full ? REFUSED_UNKNOWN : 0, 0, false, 0, 0, UNSETTLED, 0);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(grownFrom);
        out.writeInt(leaderFrom);
        out.writeInt((int) Math.min(Integer.MAX_VALUE, refused));
        out.writeInt(sifted);
        out.writeBoolean(regrowing);
        out.writeInt(skipped);
        out.writeInt(growingFrom);
        out.writeInt(leaderGrowingFrom);
        out.writeLong(steps);
    }

    static RegrowthState read(DataInput in, int rows) throws IOException {
        RegrowthState season = new RegrowthState(
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readBoolean(),
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readLong());
        if (!season.isPossibleWith(rows)) {
            throw ContainerException.corrupt("its trees are grown from cycles that it does not have");
        }
        return season;
    }

    private boolean isPossibleWith(int rows) {
        return (grownFrom | refused | sifted | skipped | growingFrom | steps) >= 0
                && Math.min(leaderFrom, leaderGrowingFrom) >= UNSETTLED
                && Math.max(Math.max(grownFrom, leaderFrom), sifted) <= rows
                && (long) skipped + Math.max(growingFrom, leaderGrowingFrom) <= rows;
    }
}
