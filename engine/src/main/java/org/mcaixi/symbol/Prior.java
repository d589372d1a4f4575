package org.mcaixi.symbol;

import org.mcaixi.random.SplitMix;

/**
 * What a node expects before it has seen anything: uniform over the valid symbols or, in a tree that is regrown, mostly
 * over the {@link Bands} that had been seen by then. A node's estimate is (count + concentration × prior) / (total +
 * concentration).
 */
final class Prior {
    final double concentration;

    private final Factor factor;
    private final Bands bands;
    private final Tallies tallies;

    /** A tally with each seen band once. */
    private final int seen;

    /** The share that is spread over all the valid symbols. */
    private double novelty = 1;

    private double meanValue;

    Prior(Bands bands, JournaledStore store, Tallies tallies, double concentration) {
        this.concentration = concentration;
        this.factor = bands.factor;
        this.bands = bands;
        this.tallies = tallies;
        this.seen = store.allocate(1);
        this.meanValue = factor.meanValue();
    }

    /** Notes a distinct band, after the store has been cleared and before {@link #settle}. */
    void see(long band) {
        tallies.add(seen, band);
    }

    void settle(double newNovelty) {
        int distinct = tallies.total(seen);
        novelty = distinct == 0 ? 1 : newNovelty;
        meanValue = novelty * factor.meanValue();
        for (int index = 0; index < distinct; index++) {
            meanValue += (1 - novelty) * bands.value(tallies.symbolOf(seen, index)) / distinct;
        }
    }

    /** Follows the words of another's store into its own. */
    void adopt(Prior other) {
        novelty = other.novelty;
        meanValue = other.meanValue;
    }

    double probability(long band) {
        return probabilityIfNew(band) + (tallies.count(seen, band) == 0 ? 0 : seenShare());
    }

    double probabilityIfSeen() {
        return probabilityIfNew(0) + seenShare();
    }

    private double probabilityIfNew(long band) {
        return novelty * (double) bands.width(band) / factor.validSymbols();
    }

    private double seenShare() {
        return (1 - novelty) / Math.max(1, tallies.total(seen));
    }

    double meanValue() {
        return meanValue;
    }

    /** A band. */
    long draw(SplitMix random) {
        return random.chance(novelty)
                ? bands.of(factor.drawValid(random))
                : tallies.symbolOf(seen, random.nextInt(tallies.total(seen)));
    }
}
