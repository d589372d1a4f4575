package org.mcaixi.symbol;

import org.mcaixi.random.SplitMix;

/**
 * What a tree's nodes count in place of rewards that are too fine to learn. A <em>band</em> is all the symbols that
 * differ only in some low bits. The nodes predict the band, and within it a symbol is as likely as it was among the
 * examples that the tree was grown from. Unless a {@link BandWidthSelector} finds otherwise, each symbol is its own
 * band.
 *
 * <p>Those examples are words in the store, in ascending order: a symbol, above how many examples have it or a lower
 * one. Nothing allocates.
 */
final class Bands {
    private static final int RANK_BITS = 31;
    private static final long RANK_MASK = (1L << RANK_BITS) - 1;

    final Factor factor;

    private final JournaledStore store;
    private int lowBits;

    /** How many examples there were, and how many of them had a symbol to themselves. */
    private int examples;

    private int seenOnce;
    private int start;
    private int end;

    Bands(Factor factor, JournaledStore store) {
        this.factor = factor;
        this.store = store;
    }

    /** Starts afresh. With any low bits, nothing else may allocate in the store until the symbols have been added. */
    void reset(int newLowBits) {
        lowBits = newLowBits;
        examples = 0;
        seenOnce = 0;
        start = store.size();
        end = start;
    }

    /** Takes the next symbol, with the number of its examples. */
    void add(long symbol, int count) {
        examples += count;
        seenOnce += count == 1 ? 1 : 0;
        store.set(store.allocate(1), symbol << RANK_BITS | examples);
        end = store.size();
    }

    /** Follows the words of another's store into its own. */
    void adopt(Bands other) {
        lowBits = other.lowBits;
        examples = other.examples;
        seenOnce = other.seenOnce;
        start = other.start;
        end = other.end;
    }

    int lowBits() {
        return lowBits;
    }

    long of(long symbol) {
        return symbol >>> lowBits;
    }

    /** How many valid symbols a band has. Only the last may have fewer than the first. */
    long width(long band) {
        return lowBits == 0 ? 1 : Math.min(1L << lowBits, factor.largest + 1 - (band << lowBits));
    }

    /** The value of the symbol in its middle. */
    double value(long band) {
        return factor.value((band << lowBits) + width(band) / 2);
    }

    /** A symbol's probability, given its band. */
    double share(long symbol) {
        if (lowBits == 0 || symbol > factor.largest) {
            return 1;
        }
        long band = of(symbol);
        int inBand = examplesBelow((band + 1) << lowBits) - examplesBelow(band << lowBits);
        double even = 1.0 / width(band);
        return inBand == 0
                ? even
                : novelty() * even + (1 - novelty()) * (examplesBelow(symbol + 1) - examplesBelow(symbol)) / inBand;
    }

    long drawWithin(long band, SplitMix random) {
        if (lowBits == 0) {
            return band;
        }
        int below = examplesBelow(band << lowBits);
        int inBand = examplesBelow((band + 1) << lowBits) - below;
        if (inBand == 0 || random.chance(novelty())) {
            return (band << lowBits) + SplitMix.below(random.nextLong(), width(band));
        }
        return store.get(firstAtLeast(below + 1L + random.nextInt(inBand), 0, RANK_MASK)) >>> RANK_BITS;
    }

    /** The share of a band's probability that is spread evenly over it. */
    private double novelty() {
        return (seenOnce + 1.0) / (examples + 1.0);
    }

    private int examplesBelow(long symbol) {
        int entry = firstAtLeast(symbol, RANK_BITS, -1L);
        return entry == start ? 0 : (int) (store.get(entry - 1) & RANK_MASK);
    }

    /** A binary search on either part of the words. */
    private int firstAtLeast(long value, int shift, long mask) {
        int low = start;
        for (int high = end; low < high; ) {
            int middle = (low + high) >>> 1;
            if ((store.get(middle) >>> shift & mask) < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
