package org.mcaixi.ctw;

import org.mcaixi.model.LogGamma;
import org.mcaixi.random.SplitMix;

/** The word that holds a node's counts, zeros in the low half and ones in the high, and their KT estimate. */
final class Counts {
    /** The most bits that one tree may learn: more would overflow a count. Leaves room for simulated bits. */
    static final long LIMIT = 4_000_000_000L;

    private static final double LOG_PI = Math.log(Math.PI);

    private Counts() {}

    static long of(long zeros, long ones) {
        return ones << 32 | zeros;
    }

    /** The counts of a single bit; adding them to a word counts that bit. */
    static long once(int bit) {
        return 1L << (bit << 5);
    }

    static long count(long counts, int bit) {
        return counts >>> (bit << 5) & 0xffff_ffffL;
    }

    static long total(long counts) {
        return (counts >>> 32) + (counts & 0xffff_ffffL);
    }

    /** The KT probability that the next bit is {@code bit}. */
    static double predict(long counts, int bit) {
        return ((double) count(counts, bit) + 0.5) / ((double) total(counts) + 1);
    }

    /** Draws a bit from KT, given a random word: the urn holds 2c + 1 balls for a bit of count c. */
    static int draw(long counts, long word) {
        return colour(counts, SplitMix.below(word, balls(counts)));
    }

    static long balls(long counts) {
        return 2 * total(counts) + 2;
    }

    /** The bit of a ball; those of 0 come first. */
    static int colour(long counts, long ball) {
        return (int) ((2 * count(counts, 0) - ball) >>> 63);
    }

    /** log Pkt, in closed form, so that it gathers no rounding error however long the run. */
    static double logKt(long counts) {
        return LogGamma.of((double) count(counts, 0) + 0.5)
                + LogGamma.of((double) count(counts, 1) + 0.5)
                - LogGamma.of((double) total(counts) + 1)
                - LOG_PI;
    }
}
