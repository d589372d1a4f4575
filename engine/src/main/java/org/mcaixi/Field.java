package org.mcaixi;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One named part of an observation: a whole number, or a real one that is put in a bin. Immutable. */
public final class Field {
    private static final int MAX_NAME = 200;

    /** So that the width of a range cannot overflow. */
    private static final double MAX_BOUND = 1e300;

    private final String name;
    private final int values;
    private final boolean real;
    private final double min;
    private final double max;

    private Field(String name, int values, boolean real, double min, double max) {
        this.name = name;
        this.values = values;
        this.real = real;
        this.min = min;
        this.max = max;
    }

    /**
     * A whole number from 0 to {@code values - 1}.
     *
     * @param name 1 to 200 characters, none a control character
     * @throws IllegalArgumentException if the name breaks that rule, or there are no values
     */
    public static Field discrete(String name, int values) {
        checkName(name);
        Checks.between("the values of field '" + name + "'", values, 1, Integer.MAX_VALUE);
        return new Field(name, values, false, 0, values - 1);
    }

    /**
     * A real number, which the agent knows only by which of some equal bins it is in. One beyond the bounds goes in the
     * nearest bin.
     *
     * @throws IllegalArgumentException as {@link #discrete}, or unless the bounds are finite and in order
     */
    public static Field real(String name, double min, double max, int bins) {
        checkName(name);
        Checks.between("the bins of field '" + name + "'", bins, 1, Integer.MAX_VALUE);
        Checks.bounds("field '" + name + "'", min, max, MAX_BOUND);
        return new Field(name, bins, true, min + 0.0, max + 0.0); // No negative zero.
    }

    private static void checkName(String name) {
        Checks.between("the length of a field's name", name.length(), 1, MAX_NAME);
        if (name.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    "a field's name must have no control character, but was '" + name.replaceAll("\\p{Cc}", "?") + "'");
        }
    }

    /** What errors and {@link Insight} call it. */
    public String name() {
        return name;
    }

    /** How many values, or bins, it has. */
    public int values() {
        return values;
    }

    /** Whether it was made by {@link #real}. */
    public boolean isReal() {
        return real;
    }

    /** The least value, or the lower bound. */
    public double min() {
        return min;
    }

    /** The greatest value, or the upper bound. */
    public double max() {
        return max;
    }

    /** The bits of its greatest level. */
    int bits() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(values - 1);
    }

    /** A value as a number from 0 to {@code values - 1}: itself, or its bin. */
    int level(double value) {
        if (real ? Double.isNaN(value) : !(value >= 0 && value <= max && value == Math.rint(value))) {
            String rule = real ? "a number" : "a whole number from 0 to " + (values - 1);
            throw new IllegalArgumentException(
                    "field '" + name + "' must be " + rule + ", but was " + Checks.show(value));
        }
        return real ? (int) Math.max(0, Math.min(values - 1, (value - min) / (max - min) * values)) : (int) value;
    }

    /** Where a real field's bin starts. */
    double edge(int bin) {
        return min + (max - min) / values * bin;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field that
                && name.equals(that.name)
                && values == that.values
                && real == that.real
                && min == that.min
                && max == that.max;
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, values, real, min, max);
    }

    @Override
    public String toString() {
        return name + " (" + Checks.show(min) + " to " + Checks.show(max) + (real ? " in " + values + " bins)" : ")");
    }
}
