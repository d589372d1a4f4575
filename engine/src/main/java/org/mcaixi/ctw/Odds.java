package org.mcaixi.ctw;

/**
 * The posterior odds of stopping in a chain, o = (1 - h) Pkt / (h Psplit), from which the stop weight is w = o / (1 +
 * o) and log Pw = log Pkt + log(1 - h) - log w.
 *
 * <p>Odds pass 2<sup>1024</sup> within a thousand cycles, so they are held in log space, in two parts:
 *
 * <pre>
 *   log2 o = 256 scale + log2 residue
 * </pre>
 *
 * An update multiplies the residue, and only when that drifts out of range does a whole power of two move into the
 * scale. So no {@code log} or {@code exp} runs per node, and the rounding error does not grow with the logarithm.
 * Whenever the scale is not 0 the residue is kept beyond 2<sup>&plusmn;223</sup>, where w is 0 or 1 to a double.
 * Predictions therefore read the residue alone.
 *
 * <p>Residues fall in bands of 256 binary orders. Band 0 starts at {@link #NEGLIGIBLE}, so the one test {@link
 * #changesBand} tells an update both when to rescale and when a {@link JumpTable} is out of date.
 */
final class Odds {
    /** The odds of a chain that ends at its tree's depth. */
    static final double CERTAIN = Double.POSITIVE_INFINITY;

    /** Odds below this lose every toss of a 32-bit coin. */
    static final double NEGLIGIBLE = 0x1p-33;

    /** The {@link #splitThreshold} of negligible odds. */
    static final long ALWAYS_SPLITS = 1L << 32;

    static final int BAND_ORDERS = 256;

    private static final long BAND_ZERO = Double.doubleToRawLongBits(NEGLIGIBLE);
    private static final int LOWEST_BAND = -2;
    private static final int HIGHEST_BAND = 1;

    private Odds() {}

    static boolean changesBand(double before, double after) {
        return (aboveBandZero(before) ^ aboveBandZero(after)) >>> 60 != 0;
    }

    /** Its top four bits are the band. */
    private static long aboveBandZero(double residue) {
        return Double.doubleToRawLongBits(residue) - BAND_ZERO;
    }

    /** The scale of the odds {@code mantissa} times 2<sup>{@code exponent}</sup>. */
    static int scale(double mantissa, long exponent) {
        long orders = exponent + Math.getExponent(mantissa) - Math.getExponent(NEGLIGIBLE);
        int band = (int) (orders >> 8);
        return band - Math.max(LOWEST_BAND, Math.min(HIGHEST_BAND, band));
    }

    /** The residue of the same odds, given their {@link #scale}. */
    static double residue(double mantissa, long exponent, int scale) {
        long shift = exponent - (long) scale * BAND_ORDERS;
        return Double.longBitsToDouble(Double.doubleToRawLongBits(mantissa) + (shift << 52));
    }

    /** Tosses a 32-bit coin, the top of a random word, that comes up true with the stop weight. */
    static boolean stops(double residue, long word) {
        return (double) (word >>> 31 | 1) * (1 + residue) > 0x1p33;
    }

    /** The same coin in integers: it fails to stop if its 32 bits are below this. */
    static long splitThreshold(double residue) {
        return (long) (ALWAYS_SPLITS / (1 + residue) + 0.5);
    }

    /** The stop weight w. */
    static double weight(double residue) {
        return residue == CERTAIN ? 1 : residue / (1 + residue);
    }

    /** The weight of stopping at one of the first {@code nodes} nodes of a chain of {@code length}. */
    static double weightOfFirst(int nodes, int length, double residue) {
        double prior = Chain.priorStop(nodes);
        return residue == CERTAIN ? prior : weight(residue) * prior / Chain.priorStop(length);
    }

    /** log w, which is finite however small w is. */
    static double logWeight(double residue, int scale) {
        return Math.min(scale, 0) * (BAND_ORDERS * Math.log(2)) - Math.log1p(1 / residue);
    }

    /** log (1 - w). */
    static double logComplement(double residue, int scale) {
        return logWeight(1 / residue, -scale);
    }
}
