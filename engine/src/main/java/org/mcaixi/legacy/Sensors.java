package org.mcaixi.legacy;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.FieldSpec;

/**
 * How version 2 cut an observation into symbols of a byte each: a small number whole, and a large one four bits at a
 * time from the lowest up. The symbol after a sensor's last value is <em>blank</em>: nothing has been seen. Immutable.
 */
final class Sensors {
    private static final int MOST_WHOLE_BITS = 6;
    private static final int MOST_WHOLE_FIELD_BITS = 7;
    private static final int DIGIT_BITS = 4;

    private record Sensor(int field, int shift, int mask, int values) {}

    private final FieldSpec[] fields;
    private final Sensor[] sensors;

    Sensors(EnvironmentSpec spec) {
        this.fields = spec.fields().toArray(FieldSpec[]::new);
        List<Sensor> all = new ArrayList<>();
        if (!spec.hasFields() && spec.observationBits() > 0) {
            cut(0, -1L >>> (Long.SIZE - spec.observationBits()), MOST_WHOLE_BITS, all);
        }
        for (int field = 0; field < fields.length; field++) {
            cut(field, fields[field].values() - 1, MOST_WHOLE_FIELD_BITS, all);
        }
        this.sensors = all.toArray(Sensor[]::new);
    }

    private static void cut(int field, long greatest, int mostWholeBits, List<Sensor> into) {
        int bits = Long.SIZE - Long.numberOfLeadingZeros(greatest);
        int width = bits <= mostWholeBits ? mostWholeBits : DIGIT_BITS;
        int mask = (1 << width) - 1;
        for (int shift = 0; shift < Math.max(1, bits); shift += width) {
            into.add(new Sensor(field, shift, mask, shift + width < bits ? mask + 1 : (int) (greatest >>> shift) + 1));
        }
    }

    int count() {
        return sensors.length;
    }

    int fieldCount() {
        return fields.length;
    }

    int blank(int sensor) {
        return sensors[sensor].values;
    }

    boolean isBlank(byte[] symbols) {
        return sensors.length > 0 && Byte.toUnsignedInt(symbols[0]) == blank(0);
    }

    void split(long bits, double[] values, byte[] symbols) {
        for (int index = 0; index < sensors.length; index++) {
            Sensor sensor = sensors[index];
            long number = fields.length == 0 ? bits : level(fields[sensor.field], values[sensor.field]);
            symbols[index] = (byte) (number >>> sensor.shift & sensor.mask);
        }
    }

    private static int level(FieldSpec field, double value) {
        double level = field.isReal() ? (value - field.min()) / (field.max() - field.min()) * field.values() : value;
        return (int) Math.max(0, Math.min(field.values() - 1, level));
    }

    /** Whether the symbols are blank, or those of an observation within the spec. */
    boolean arePossible(byte[] symbols) {
        if (isBlank(symbols)) {
            return true;
        }
        long level = 0;
        for (int index = 0; index < sensors.length; index++) {
            Sensor sensor = sensors[index];
            long symbol = Byte.toUnsignedLong(symbols[index]);
            level = (sensor.shift == 0 ? 0 : level) | symbol << sensor.shift;
            if (symbol >= sensor.values || (fields.length > 0 && level >= fields[sensor.field].values())) {
                return false;
            }
        }
        return true;
    }

    /** Fills in the fields, a real one as the middle of its bin, and returns the bits. Blanks are the lowest values. */
    long join(byte[] symbols, double[] values) {
        long number = 0;
        for (int index = 0; index < sensors.length; index++) {
            Sensor sensor = sensors[index];
            long symbol = isBlank(symbols) ? 0 : symbols[index];
            number = (sensor.shift == 0 ? 0 : number) | symbol << sensor.shift;
            if (fields.length > 0) {
                values[sensor.field] = middle(fields[sensor.field], (int) number);
            }
        }
        return fields.length == 0 ? number : 0;
    }

    private static double middle(FieldSpec field, int level) {
        return field.isReal() ? field.min() + (field.max() - field.min()) / field.values() * (level + 0.5) : level;
    }
}
