package org.mcaixi.auto;

import java.util.ArrayList;
import java.util.List;

/** Reads named fields as symbols: one that a {@link Sensor} can hold whole, and a larger one four bits at a time. */
public final class FieldSensors {
    private static final int DIGIT_BITS = 4;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private final List<Sensor> sensors = new ArrayList<>();

    /** Each field's first sensor, and then the number of sensors. */
    private final int[] starts;

    /** @param fields each as if it were one sensor, however many values it has */
    public FieldSensors(List<Sensor> fields) {
        this.starts = new int[fields.size() + 1];
        for (int field = 0; field < fields.size(); field++) {
            add(fields.get(field));
            starts[field + 1] = sensors.size();
        }
    }

    private void add(Sensor field) {
        if (field.values() <= Sensor.MAX_VALUES) {
            sensors.add(field);
            return;
        }
        int low = 0;
        for (int rest = field.values() - 1; rest > 0; rest >>>= DIGIT_BITS, low += DIGIT_BITS) {
            String name = field.name() + " (bits " + low + "-" + (low + DIGIT_BITS - 1) + ")";
            sensors.add(new Sensor(name, Math.min(rest, DIGIT_MASK) + 1));
        }
    }

    /** In the order of the fields, and within one from its lowest digit up. */
    public List<Sensor> sensors() {
        return List.copyOf(sensors);
    }

    /** The sensor that holds all of a field, or -1 if it has several. */
    public int wholeSensor(int field) {
        return starts[field + 1] - starts[field] == 1 ? starts[field] : -1;
    }

    public void split(int field, int level, byte[] symbols) {
        int rest = level;
        int last = starts[field + 1] - 1;
        for (int sensor = starts[field]; sensor < last; sensor++, rest >>>= DIGIT_BITS) {
            symbols[sensor] = (byte) (rest & DIGIT_MASK);
        }
        symbols[last] = (byte) rest;
    }

    /** The level that {@link #split} was given. */
    public int join(int field, byte[] symbols) {
        int level = 0;
        for (int sensor = starts[field + 1] - 1; sensor >= starts[field]; sensor--) {
            level = level << DIGIT_BITS | symbols[sensor];
        }
        return level;
    }
}
