package org.mcaixi.ctw;

import org.mcaixi.model.LogGamma;
import org.mcaixi.random.SplitMix;

/** The word that holds a node's counts, zeros in the low half and ones in the high, and their KT estimate. */
final class Counts {
    /** The most bits that one tree may learn: more would overflow a count. Leaves room for simulated bits. */
    static final long LIMIT = 4_000_000_000L;

    /** The {@link #urn} of counts that are too large for one. It has no balls. */
    static final long NO_URN = 0;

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
        return numerator(counts, bit) / denominator(counts);
    }

    static double numerator(long counts, int bit) {
        return plus(count(counts, bit), 0.5);
    }

    static double denominator(long counts) {
        return plus(total(counts), 1);
    }

    /**
     * The exact sum, by way of the double 2<sup>52</sup> + count. On x86 a cast would wait for the last value in its
     * register, which chains each node's divisions to the one before.
     */
    private static double plus(long count, double prior) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(0x1p52) | count) - (0x1p52 - prior);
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

    /** The counts as a draw wants them: the balls of 0 in the low half, and all the balls in the high. */
    static long urn(long counts) {
        return balls(counts) <= Integer.MAX_VALUE ? balls(counts) << 32 | 2 * count(counts, 0) + 1 : NO_URN;
    }

    static int zeroBallsIn(long urn) {
        return (int) urn;
    }

    static long ballsIn(long urn) {
        return urn >>> 32;
    }

    static long ofUrn(long urn) {
        return of(zeroBallsIn(urn) / 2, (ballsIn(urn) - zeroBallsIn(urn)) / 2);
    }

    /** log Pkt, in closed form, so that it gathers no rounding error however long the run. */
    static double logKt(long counts) {
        return LogGamma.of((double) count(counts, 0) + 0.5)
                + LogGamma.of((double) count(counts, 1) + 0.5)
                - LogGamma.of((double) total(counts) + 1)
                - LOG_PI;
    }
}
