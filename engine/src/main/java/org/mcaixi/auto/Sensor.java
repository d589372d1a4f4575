package org.mcaixi.auto;

/**
 * One symbol of an observation.
 *
 * @param values how many it can take, from 0 up; at most {@link #MAX_VALUES}
 */
public record Sensor(String name, int values) {
    /** A register is a byte, and needs one more value for "none yet". */
    public static final int MAX_VALUES = 128;
}
