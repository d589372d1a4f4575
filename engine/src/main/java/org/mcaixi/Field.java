package org.mcaixi;

import org.jspecify.annotations.Nullable;
import org.mcaixi.spec.FieldSpec;

/** One named part of an observation: a whole number or a real one. Immutable. */
public final class Field {
    private final FieldSpec field;

    Field(FieldSpec field) {
        this.field = field;
    }

    /**
     * A whole number from 0 to {@code values - 1}. Tuned predicts a field of up to 64 values as one symbol, and a
     * larger one as symbols of four bits. The paper's agent sees only bits.
     *
     * @param name 1 to 200 characters, none a control character
     * @throws IllegalArgumentException if the name breaks that rule, or there are no values
     */
    public static Field discrete(String name, int values) {
        return new Field(FieldSpec.discrete(name, values));
    }

    /**
     * A real number of any size, for the {@linkplain Settings#auto auto} preset alone, which finds in the data where to
     * cut it. It is kept in single precision. Its bounds are infinite, and it has one bin.
     *
     * @throws IllegalArgumentException as {@link #discrete}
     */
    public static Field real(String name) {
        return new Field(FieldSpec.real(name));
    }

    /**
     * A real number for any preset. The paper's and the tuned one know only which of some equal bins it is in, and one
     * beyond the bounds goes in the nearest. Auto takes it as it does {@link #real(String)}.
     *
     * @throws IllegalArgumentException as {@link #discrete}, or unless the bounds are finite and in order
     */
    public static Field real(String name, double min, double max, int bins) {
        return new Field(FieldSpec.real(name, min, max, bins));
    }

    /** What errors and {@link Insight} call it. */
    public String name() {
        return field.name();
    }

    /** How many values, or bins, it has. */
    public int values() {
        return field.values();
    }

    /** Whether it was made by {@link #real}. */
    public boolean isReal() {
        return field.isReal();
    }

    /** The least value, or the lower bound. */
    public double min() {
        return field.min();
    }

    /** The greatest value, or the upper bound. */
    public double max() {
        return field.max();
    }

    FieldSpec unwrap() {
        return field;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field that && field.equals(that.field);
    }

    @Override
    public int hashCode() {
        return field.hashCode();
    }

    @Override
    public String toString() {
        return field.toString();
    }
}
