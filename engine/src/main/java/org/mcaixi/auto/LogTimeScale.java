package org.mcaixi.auto;

/** The scale on which registers tell time: exact up to 3, then in half octaves. */
final class LogTimeScale {
    /** The longest time that a clock tells apart. */
    static final int LONGEST = (1 << 20) - 1;

    static final int READINGS = reading(LONGEST) + 1;

    private LogTimeScale() {}

    static int reading(long cycles) {
        if (cycles < 2) {
            return (int) cycles;
        }
        int time = (int) Math.min(cycles, LONGEST);
        int octave = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(time);
        return 2 * octave + (time >>> (octave - 1) & 1);
    }
}
