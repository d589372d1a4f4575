package org.mcaixi.symbol;

import org.mcaixi.random.SplitMix;

/**
 * What a node expects before it has seen anything: uniform over the valid symbols or, in a tree that is regrown, mostly
 * over those that had been seen by then. A node's estimate is (count + concentration × prior) / (total +
 * concentration).
 */
final class Prior {
    final double concentration;

    private final Factor factor;
    private final Tallies tallies;

    /** A tally with each seen symbol once. */
    private final int seen;

    /** The share that is spread over all the valid symbols. */
    private double novelty = 1;

    private double meanWorth;

    Prior(Factor factor, Store store, Tallies tallies, double concentration) {
        this.concentration = concentration;
        this.factor = factor;
        this.tallies = tallies;
        this.seen = store.allocate(1);
        this.meanWorth = factor.meanWorth();
    }

    /** Notes a distinct symbol, after the store has been cleared and before {@link #settle}. */
    void see(long symbol) {
        tallies.add(seen, symbol);
    }

    void settle(double newNovelty) {
        int distinct = tallies.total(seen);
        novelty = distinct == 0 ? 1 : newNovelty;
        meanWorth = novelty * factor.meanWorth();
        for (int index = 0; index < distinct; index++) {
            meanWorth += (1 - novelty) * factor.worth(tallies.symbolOf(seen, index)) / distinct;
        }
    }

    /** Follows the words of another's store into its own. */
    void adopt(Prior other) {
        novelty = other.novelty;
        meanWorth = other.meanWorth;
    }

    double probability(long symbol) {
        return tallies.count(seen, symbol) == 0 ? novelty / factor.validSymbols() : probabilityIfSeen();
    }

    double probabilityIfSeen() {
        return novelty / factor.validSymbols() + (1 - novelty) / Math.max(1, tallies.total(seen));
    }

    double meanWorth() {
        return meanWorth;
    }

    long draw(SplitMix random) {
        return random.chance(novelty)
                ? factor.drawValid(random)
                : tallies.symbolOf(seen, random.nextInt(tallies.total(seen)));
    }
}
