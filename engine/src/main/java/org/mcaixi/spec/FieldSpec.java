package org.mcaixi.spec;

import org.mcaixi.check.Checks;

/**
 * One named part of an observation. The API's {@code Field} states the rules that the factories check.
 *
 * @param values how many values, or bins, it has
 */
public record FieldSpec(String name, int values, boolean isReal, double min, double max) {
    private static final int MAX_NAME = 200;

    /** So that the width of a range cannot overflow. */
    private static final double MAX_BOUND = 1e300;

    public static FieldSpec discrete(String name, int values) {
        checkName(name);
        Checks.between("the values of field '" + name + "'", values, 1, Integer.MAX_VALUE);
        return new FieldSpec(name, values, false, 0, values - 1);
    }

    public static FieldSpec real(String name, double min, double max, int bins) {
        checkName(name);
        Checks.between("the bins of field '" + name + "'", bins, 1, Integer.MAX_VALUE);
        Checks.bounds("field '" + name + "'", min, max, MAX_BOUND);
        return new FieldSpec(name, bins, true, min + 0.0, max + 0.0); // No negative zero.
    }

    /** Only auto can read it, so it has one bin, and adds no bits to a percept's code. */
    public static FieldSpec real(String name) {
        checkName(name);
        return new FieldSpec(name, 1, true, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public boolean isBounded() {
        return Double.isFinite(max);
    }

    private static void checkName(String name) {
        Checks.between("the length of a field's name", name.length(), 1, MAX_NAME);
        if (name.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    "a field's name must have no control character, but was '" + name.replaceAll("\\p{Cc}", "?") + "'");
        }
    }

    /** The bits of its greatest level. */
    public int bits() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(values - 1);
    }

    /** A value as a number from 0 to {@code values - 1}: itself, or its bin. */
    public int level(double value) {
        if (isReal ? Double.isNaN(value) : !(value >= 0 && value <= max && value == Math.rint(value))) {
            String rule = isReal ? "a number" : "a whole number from 0 to " + (values - 1);
            throw new IllegalArgumentException(
                    "field '" + name + "' must be " + rule + ", but was " + Checks.show(value));
        }
        if (values == 1) {
            return 0;
        }
        return isReal ? (int) Math.max(0, Math.min(values - 1, (value - min) / (max - min) * values)) : (int) value;
    }

    @Override
    public String toString() {
        if (!isBounded()) {
            return name + " (any number)";
        }
        return name + " (" + Checks.show(min) + " to " + Checks.show(max) + (isReal ? " in " + values + " bins)" : ")");
    }
}
