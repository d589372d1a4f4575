package org.mcaixi.auto;

/** The scale on which registers tell time: exact at first, then in half octaves. */
final class Clock {
    /** The longest time that a clock tells apart. */
    static final int LONGEST = (1 << 20) - 1;

    private final int exactBits;

    /** @param exact the power of two below which times are exact */
    Clock(int exact) {
        this.exactBits = Integer.numberOfTrailingZeros(exact);
    }

    int reading(long cycles) {
        if (cycles < 1 << exactBits) {
            return (int) cycles;
        }
        int time = (int) Math.min(cycles, LONGEST);
        int octave = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(time);
        return (1 << exactBits) + 2 * (octave - exactBits) + (time >>> (octave - 1) & 1);
    }

    int readings() {
        return reading(LONGEST) + 1;
    }
}
