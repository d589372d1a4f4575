package org.mcaixi.auto.steps;

/** A real number in single precision, as an int that sorts as the number does. So every feature is an int. */
public final class RealCode {
    private RealCode() {}

    /** A number beyond the range of a float counts as the nearest within it. */
    public static int of(double value) {
        float bounded = (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
        return flipNegative(Float.floatToRawIntBits(bounded + 0f)); // No negative zero.
    }

    public static float value(int code) {
        return Float.intBitsToFloat(flipNegative(code));
    }

    private static int flipNegative(int bits) {
        return bits ^ (bits >> 31 & Integer.MAX_VALUE);
    }
}
