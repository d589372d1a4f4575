package org.mcaixi.auto;

/**
 * One byte of the {@link Memory} that trees may ask about.
 *
 * @param values how many it can take, from 0 up
 * @param cost the nats that a question about it must earn, beyond those that every question must
 */
record Register(String name, Kind kind, int values, double cost) {
    /** What its values mean, and so which questions make sense. */
    enum Kind {
        /** A sensor's value, which may be a name, a quantity or a set of flags. The highest stands for none. */
        SYMBOL,
        /** An action or a reward's class, plus one; 0 stands for none. */
        LABEL,
        COUNT,
        /** A count of cycles, on the scale of {@link LogTimeScale}. */
        CLOCK
    }
}
