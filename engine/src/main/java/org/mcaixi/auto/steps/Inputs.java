package org.mcaixi.auto.steps;

import java.util.List;
import java.util.stream.IntStream;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/**
 * An observation as an int for each of some fields: a whole number as itself, and a real one as its {@link RealCode}.
 * An observation that is only a number is one field if it is small, and else has a field for every four bits.
 */
public final class Inputs {
    private static final int WIDEST_WHOLE = 5;
    private static final int DIGIT_BITS = 4;

    private final FieldSpec[] fields;
    private final boolean named;
    private final int[] bits;

    public Inputs(EnvironmentSpec spec) {
        this.named = spec.hasFields();
        this.fields = (named ? spec.fields() : digits(spec.observationBits())).toArray(FieldSpec[]::new);
        this.bits = IntStream.range(0, fields.length)
                .map(index -> fields[index].isReal() ? Integer.SIZE : fields[index].bits())
                .toArray();
    }

    /** From the lowest bits up. */
    private static List<FieldSpec> digits(int bits) {
        if (bits <= WIDEST_WHOLE) {
            return List.of(FieldSpec.discrete("observation", 1 << bits));
        }
        return IntStream.iterate(0, low -> low < bits, low -> low + DIGIT_BITS)
                .mapToObj(low -> {
                    int width = Math.min(DIGIT_BITS, bits - low);
                    return FieldSpec.discrete("bits " + low + "-" + (low + width - 1), 1 << width);
                })
                .toList();
    }

    public int count() {
        return fields.length;
    }

    public FieldSpec field(int index) {
        return fields[index];
    }

    /** Whether the fields are the host's own, and not the digits of a number. */
    public boolean areNamed() {
        return named;
    }

    int bits(int index) {
        return bits[index];
    }

    /** Takes the {@code values} if the fields are named, and else the {@code number}. */
    public void encode(long number, double[] values, int[] into) {
        for (int index = 0; index < fields.length; index++) {
            if (!named) {
                into[index] = (int) (number >>> (index * DIGIT_BITS)) & (fields[index].values() - 1);
            } else {
                into[index] = fields[index].isReal() ? RealCode.of(values[index]) : (int) values[index];
            }
        }
    }

    /** The number whose digits start an array. */
    public long number(int[] digits) {
        long number = 0;
        for (int index = 0; index < fields.length; index++) {
            number |= (long) digits[index] << (index * DIGIT_BITS);
        }
        return number;
    }

    /** A whole number itself, and a real one's bin as the spec declares it. */
    public int level(int index, int code) {
        return fields[index].isReal() ? fields[index].level(RealCode.value(code)) : code;
    }
}
