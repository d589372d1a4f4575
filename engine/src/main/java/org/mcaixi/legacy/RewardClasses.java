package org.mcaixi.legacy;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * How version 2 remembered a reward: the first few that it saw have the classes from 1 up, and any other is known by
 * the quarter of the range that it falls in. Immutable.
 */
final class RewardClasses {
    static final int COUNT = 16;

    private static final int QUARTERS = 4;

    private final double[] named = new double[COUNT - QUARTERS - 1];
    private final int namedCount;
    private final double lowest;
    private final double highest;

    RewardClasses(DataInput in) throws IOException {
        for (int index = 0; index < named.length; index++) {
            named[index] = in.readDouble();
        }
        this.namedCount = Words.size(in);
        this.lowest = in.readDouble();
        this.highest = in.readDouble();
        Words.require(
                namedCount <= named.length && lowest <= highest && Double.isFinite(highest - lowest),
                "its classes of rewards are impossible");
    }

    void write(DataOutput out) throws IOException {
        for (double reward : named) {
            out.writeDouble(reward);
        }
        out.writeLong(namedCount);
        out.writeDouble(lowest);
        out.writeDouble(highest);
    }

    int classOf(double reward) {
        for (int index = 0; index < namedCount; index++) {
            if (named[index] == reward) {
                return index + 1;
            }
        }
        return COUNT - QUARTERS + quarter(reward);
    }

    int quarter(double reward) {
        return (int) Math.max(0, Math.min(QUARTERS - 1, QUARTERS * (reward - lowest) / scale()));
    }

    /** A reward below any that was seen. */
    double worst() {
        return Math.min(0, lowest) - scale();
    }

    private double scale() {
        return highest > lowest ? highest - lowest : highest == 0 ? 1 : Math.abs(highest);
    }
}
