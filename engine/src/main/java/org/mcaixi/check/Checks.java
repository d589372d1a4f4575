package org.mcaixi.check;

/** Argument checks, whose messages have one shape: "X must be RULE, but was VALUE". */
public final class Checks {
    private Checks() {}

    public static void between(String name, long value, long min, long max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " must be from " + min + " to " + max + ", but was " + value);
        }
    }

    public static void between(String name, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(
                    name + " must be from " + show(min) + " to " + show(max) + ", but was " + show(value));
        }
    }

    /** Bounds in order, each at most {@code size} from 0. */
    public static void bounds(String name, double min, double max, double size) {
        between("the minimum of " + name, min, -size, size);
        between("the maximum of " + name, max, -size, size);
        if (min >= max) {
            throw new IllegalArgumentException(
                    "the maximum of " + name + " must be above its minimum, " + show(min) + ", but was " + show(max));
        }
    }

    /** A whole number without its ".0". */
    public static String show(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e18
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
