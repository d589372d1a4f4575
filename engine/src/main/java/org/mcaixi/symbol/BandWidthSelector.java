package org.mcaixi.symbol;

import org.mcaixi.random.SplitMix;

/**
 * Finds how wide the reward's {@link Bands} should be. Each child of a split must learn its symbols anew, so no split
 * pays while they are many. It is their perplexity that counts, which a few rare ones hardly raise. More is allowed as
 * the examples grow, by the cube root, like the bins of a histogram.
 *
 * <p>It looks at a sample, so it takes some microseconds at any age. Nothing allocates. Bands are used only if the
 * sample has more than 16 different rewards, and a table of rewards only if it is in ascending order. No tree splits on
 * the dropped bits, the search does not branch on them, and they do not count towards the depth as long as the context
 * still fits in as many words.
 */
final class BandWidthSelector {
    private static final int SAMPLE = 256;

    /** So few different rewards are more likely a list of outcomes than a measurement, and are never grouped. */
    private static final int FEW = 16;

    private static final double LEAST_ALLOWED = 6;
    private static final double ALLOWED_PER_CUBE_ROOT = 0.3;

    /** In ascending order. */
    private final long[] symbols = new long[SAMPLE];

    private int size;

    /** The fewest low bits that bands must leave out, for this many of the first examples. */
    int lowBits(Examples examples, Factor factor, int count) {
        if (factor.validSymbols() <= FEW) {
            return 0;
        }
        int distinct = 0;
        for (size = 0; size < Math.min(count, SAMPLE); size++) {
            int example = count <= SAMPLE ? size : (int) SplitMix.below(SplitMix.at(count, size), count);
            distinct += insert(examples.symbol(example, factor)) ? 1 : 0;
        }
        double allowed = Math.max(LEAST_ALLOWED, ALLOWED_PER_CUBE_ROOT * Math.cbrt(count));
        int lowBits = 0;
        while (distinct > FEW && perplexity(lowBits) > allowed) {
            lowBits++;
        }
        return lowBits;
    }

    /** Returns whether the symbol is new. */
    private boolean insert(long symbol) {
        int place = size;
        for (; place > 0 && symbols[place - 1] > symbol; place--) {
            symbols[place] = symbols[place - 1];
        }
        symbols[place] = symbol;
        return place == 0 || symbols[place - 1] != symbol;
    }

    private double perplexity(int lowBits) {
        double entropy = 0;
        for (int start = 0, end = 1; end <= size; end++) {
            if (end == size || (symbols[end] ^ symbols[start]) >>> lowBits != 0) {
                double share = (double) (end - start) / size;
                entropy -= share * Math.log(share);
                start = end;
            }
        }
        return Math.exp(entropy);
    }
}
