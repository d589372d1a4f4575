package org.mcaixi.symbol;

import static org.mcaixi.symbol.Regrowth.UNDECIDED;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.io.ContainerException;

/**
 * The progress of a {@link RegrowthScheduler}. With the rows, it determines every word of both generations.
 *
 * @param grownFrom how many of the rows, from their oldest, chose the live trees' questions
 * @param rewardTreeFrom the same for the reward tree
 * @param refused the blocks that were last asked for in vain, or 0 if the forest is not full
 * @param scanned how many of the oldest rows the {@link ExemplarSampler} has been through
 * @param regrowing whether a {@link Regrowth} is under way; the rest are its plan and its progress
 */
record RegrowthState(
        int grownFrom,
        int rewardTreeFrom,
        long refused,
        int scanned,
        boolean regrowing,
        int skipped,
        int growingFrom,
        int rewardTreeGrowingFrom,
        long steps) {
    static final RegrowthState FIRST = ofVersion1(0, false);

    /** For a forest that was full, in a format that does not say what it lacked. */
    static final long REFUSED_UNKNOWN = -1;

    /** Version 1 grew its trees at once, and forgot nothing. */
    static RegrowthState ofVersion1(int rows, boolean full) {
        int grownFrom = RegrowthScheduler.lastGrowthBy(rows);
        return new RegrowthState(grownFrom, grownFrom, full ? REFUSED_UNKNOWN : 0, 0, false, 0, 0, UNDECIDED, 0);
    }

    /**
     * Writes the components in their order: four i32, a bool, three i32 and an i64. A count of the reward tree's rows
     * is -1 until it is settled.
     */
    void write(DataOutput out) throws IOException {
        out.writeInt(grownFrom);
        out.writeInt(rewardTreeFrom);
        out.writeInt((int) Math.min(Integer.MAX_VALUE, refused));
        out.writeInt(scanned);
        out.writeBoolean(regrowing);
        out.writeInt(skipped);
        out.writeInt(growingFrom);
        out.writeInt(rewardTreeGrowingFrom);
        out.writeLong(steps);
    }

    static RegrowthState read(DataInput in, int rows) throws IOException {
        RegrowthState state = new RegrowthState(
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readBoolean(),
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readLong());
        if (!state.isPossibleWith(rows)) {
            throw ContainerException.corrupt("its trees are grown from cycles that it does not have");
        }
        return state;
    }

    private boolean isPossibleWith(int rows) {
        return (grownFrom | refused | scanned | skipped | growingFrom | steps) >= 0
                && Math.min(rewardTreeFrom, rewardTreeGrowingFrom) >= UNDECIDED
                && Math.max(Math.max(grownFrom, rewardTreeFrom), scanned) <= rows
                && (long) skipped + Math.max(growingFrom, rewardTreeGrowingFrom) <= rows;
    }
}
