package org.mcaixi.auto.hidden;

import static org.mcaixi.io.ContainerException.require;
import static org.mcaixi.store.WordArray.NONE;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.mcaixi.auto.tuning.HiddenTuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Sorts the values of a real quantity into a few classes. While it has taken few values, each is a class. After that
 * the classes are quantiles of its latest values, and are cut again if it moves away from them.
 */
final class Levels implements Persistent {
    static final int MOST = 8;

    private static final int SAMPLE = 128;

    /** The classes no longer fit once this share of the values would have to move to restore their shares. */
    private static final double STALE = 0.45;

    /** The shares are means over about this many values. */
    private static final double SHARE_SPAN = 2048;

    /** Each value that has been seen, or else the upper bound of each class but the last. */
    private final float[] marks = new float[MOST];

    private final float[] latest = new float[SAMPLE];
    private final double[] sharesWhenCut = new double[HiddenTuning.QUANTILES];
    private final double[] shares = new double[HiddenTuning.QUANTILES];
    private int count;
    private boolean exact = true;
    private boolean overflowed;
    private long seen;

    /** NONE for a value that has not been seen, while each has a class of its own. */
    int level(float value) {
        for (int level = 0; level < count; level++) {
            if (exact ? value == marks[level] : value <= marks[level]) {
                return level;
            }
        }
        return exact ? NONE : count;
    }

    /** As {@link #level}, but learns from the value. */
    int see(float value) {
        latest[(int) (seen++ % SAMPLE)] = value;
        int level = level(value);
        if (level == NONE && count < MOST) {
            marks[count] = value;
            return count++;
        }
        overflowed |= level == NONE;
        for (int each = 0; !exact && each <= count; each++) {
            shares[each] += ((each == level ? 1 : 0) - shares[each]) / SHARE_SPAN;
        }
        return level;
    }

    boolean isExact() {
        return exact;
    }

    boolean isStale() {
        double moved = 0;
        for (int level = 0; !exact && level <= count; level++) {
            moved += Math.max(0, shares[level] - sharesWhenCut[level]);
        }
        return (overflowed && seen >= SAMPLE) || moved > STALE;
    }

    /** Cuts the classes anew, unless each value has its own. */
    void cut() {
        if (exact && !overflowed) {
            return;
        }
        int size = (int) Math.min(seen, SAMPLE);
        sortLatest(size);
        exact = false;
        overflowed = false;
        count = 0;
        for (int quantile = 1; quantile < HiddenTuning.QUANTILES; quantile++) {
            int rank = size * quantile / HiddenTuning.QUANTILES;
            while (rank > 0 && latest[rank] == latest[size - 1]) {
                rank--; // No class would lie above it.
            }
            if (count == 0 || latest[rank] > marks[count - 1]) {
                marks[count++] = latest[rank];
            }
        }
        Arrays.fill(shares, 0);
        for (int index = 0; index < size; index++) {
            shares[level(latest[index])] += 1.0 / size;
        }
        System.arraycopy(shares, 0, sharesWhenCut, 0, HiddenTuning.QUANTILES);
    }

    /** By insertion, since the library's sort may allocate. */
    private void sortLatest(int size) {
        for (int sorted = 1; sorted < size; sorted++) {
            float value = latest[sorted];
            int place = sorted;
            for (; place > 0 && latest[place - 1] > value; place--) {
                latest[place] = latest[place - 1];
            }
            latest[place] = value;
        }
    }

    /** The least and the greatest value of a class; infinite at an open end. */
    float lowest(int level) {
        return exact ? marks[level] : level == 0 ? Float.NEGATIVE_INFINITY : marks[level - 1];
    }

    float highest(int level) {
        return level < count ? marks[level] : Float.POSITIVE_INFINITY;
    }

    /**
     * Writes only what {@link #level} goes by: a bool, a u8 n and n f32, which are the values if the bool is true, and
     * else upper bounds.
     */
    void write(DataOutput out) throws IOException {
        out.writeBoolean(exact);
        out.writeByte(count);
        for (int level = 0; level < count; level++) {
            out.writeFloat(marks[level]);
        }
    }

    void read(DataInput in) throws IOException {
        exact = in.readBoolean();
        count = in.readUnsignedByte();
        require(count <= (exact ? MOST : MOST - 1), "it has too many classes");
        for (int level = 0; level < count; level++) {
            marks[level] = in.readFloat();
        }
    }

    @Override
    public void persist(Archive archive) {
        archive.keep(marks, MOST);
        archive.keep(latest, SAMPLE);
        archive.keep(sharesWhenCut);
        archive.keep(shares);
        count = archive.keep(count);
        exact = archive.keep(exact);
        overflowed = archive.keep(overflowed);
        seen = archive.keep(seen);
    }
}
