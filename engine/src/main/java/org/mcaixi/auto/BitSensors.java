package org.mcaixi.auto;

import java.util.List;
import java.util.stream.IntStream;

/** Reads an observation that is only a number as symbols: a small one whole, and a large one four bits at a time. */
public final class BitSensors {
    private static final int WIDEST_WHOLE = 6;
    private static final int GROUP = 4;

    private final int bits;
    private final int width;

    public BitSensors(int bits) {
        this.bits = bits;
        this.width = bits <= WIDEST_WHOLE ? Math.max(1, bits) : GROUP;
    }

    /** From the lowest bits up. */
    public List<Sensor> sensors() {
        return IntStream.iterate(0, low -> low < bits, low -> low + width)
                .mapToObj(low -> sensor(low, Math.min(bits, low + width)))
                .toList();
    }

    private Sensor sensor(int low, int end) {
        String name = end - low == bits ? "observation" : "bits " + low + "-" + (end - 1);
        return new Sensor(name, 1 << (end - low));
    }

    /** The observation that has these symbols. */
    public long join(byte[] symbols) {
        long observation = 0;
        for (int sensor = 0; sensor * width < bits; sensor++) {
            observation |= (long) symbols[sensor] << (sensor * width);
        }
        return observation;
    }

    void split(long observation, byte[] symbols) {
        for (int sensor = 0; sensor * width < bits; sensor++) {
            symbols[sensor] = (byte) (observation >>> (sensor * width) & ((1 << width) - 1));
        }
    }
}
