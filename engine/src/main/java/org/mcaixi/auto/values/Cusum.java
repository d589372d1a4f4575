package org.mcaixi.auto.values;

import org.mcaixi.auto.tuning.Tuning;

/**
 * Crosier's two-sided cumulative sum, which grows while a cell's targets keep to one side of their mean. It is one
 * word: the sum, and the furthest that it went over the steps that the trees were grown on. A cell that lumps several
 * states wanders far in any world, so each is held to its own record.
 */
final class Cusum {
    private Cusum() {}

    /** @param deviation a target's, in standard deviations */
    static long add(long cusum, double deviation, boolean setsRecord) {
        double sum = sum(cusum) + Math.max(-Tuning.GREATEST_DEVIATION, Math.min(Tuning.GREATEST_DEVIATION, deviation));
        float size = (float) Math.max(0, Math.abs(sum) - Tuning.DRIFT_ALLOWANCE);
        float record = setsRecord ? Math.max(record(cusum), size) : record(cusum);
        return (long) Float.floatToRawIntBits(sum < 0 ? -size : size) << Integer.SIZE | Float.floatToRawIntBits(record);
    }

    static boolean isSurprising(long cusum) {
        return Math.abs(sum(cusum)) > Math.max(Tuning.SURPRISE, 2 * record(cusum));
    }

    private static float sum(long cusum) {
        return Float.intBitsToFloat((int) (cusum >> Integer.SIZE));
    }

    private static float record(long cusum) {
        return Float.intBitsToFloat((int) cusum);
    }
}
