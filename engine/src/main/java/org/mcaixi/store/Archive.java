package org.mcaixi.store;

/**
 * A pass over some state that either saves or restores it. Each method takes what a field holds and gives what it is
 * to hold, so one list of fields serves marks, copies and snapshots alike: {@code size = archive.keep(size)}.
 */
public interface Archive {
    long keep(long value);

    /** The words of an array whose size has just been kept. A mark need not keep them: the journal does that. */
    void keepWords(WordArray array);

    default int keep(int value) {
        return (int) keep((long) value);
    }

    default boolean keep(boolean value) {
        return keep(value ? 1L : 0L) != 0;
    }

    default double keep(double value) {
        return Double.longBitsToDouble(keep(Double.doubleToRawLongBits(value)));
    }

    /** A constant is kept as its place, so the order of such an enum is part of the layout. */
    @SuppressWarnings("EnumOrdinal")
    default <E extends Enum<E>> E keep(E value, E[] values) {
        return values[keep(value.ordinal())];
    }

    default void keep(int[] values) {
        keep(values, 0, values.length);
    }

    default void keep(int[] values, int from, int to) {
        for (int index = from; index < to; index++) {
            values[index] = keep(values[index]);
        }
    }

    default void keep(long[] values) {
        keep(values, 0, values.length);
    }

    default void keep(long[] values, int from, int to) {
        for (int index = from; index < to; index++) {
            values[index] = keep(values[index]);
        }
    }

    default void keep(double[] values) {
        for (int index = 0; index < values.length; index++) {
            values[index] = keep(values[index]);
        }
    }

    /** The first {@code count} values, two to a word. Marks and copies take them in bulk, so they may be many. */
    default void keep(float[] values, int count) {
        for (int index = 0; index < count; index += 2) {
            boolean paired = index + 1 < count;
            long high = paired ? Float.floatToRawIntBits(values[index + 1]) : 0;
            long word = keep(high << Integer.SIZE | Integer.toUnsignedLong(Float.floatToRawIntBits(values[index])));
            values[index] = Float.intBitsToFloat((int) word);
            if (paired) {
                values[index + 1] = Float.intBitsToFloat((int) (word >>> Integer.SIZE));
            }
        }
    }
}
