package org.mcaixi.auto.values;

import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.steps.RealCode;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** For each of some quantities, the ascending cuts between its bins. A cut is the greatest value of the bin below. */
final class Cuts implements Persistent {
    private final int most;
    private final int[] cuts;
    private final int[] counts;

    Cuts(int quantities, int most) {
        this.most = most;
        this.cuts = new int[quantities * most];
        this.counts = new int[quantities];
    }

    int count(int quantity) {
        return counts[quantity];
    }

    int get(int quantity, int index) {
        return cuts[quantity * most + index];
    }

    int bin(int quantity, int value) {
        int first = quantity * most;
        int low = first;
        for (int span = counts[quantity]; span > 0; span >>>= 1) {
            low += cuts[low + (span >>> 1)] < value ? (span + 1) >>> 1 : 0;
        }
        return low - first;
    }

    void clear(int quantity) {
        counts[quantity] = 0;
    }

    /** Adds a cut, unless it is not above the last. */
    void add(int quantity, int cut) {
        int count = counts[quantity];
        if (count == 0 || cut > get(quantity, count - 1)) {
            cuts[quantity * most + count] = cut;
            counts[quantity]++;
        }
    }

    /**
     * Adds at most {@code wanted} cuts, each halfway between two values of a sorted sample. They part all its values if
     * that is enough. Otherwise they lie at quantiles, closer together in the tails, where the rare events are.
     */
    void addQuantiles(int quantity, int[] sorted, int size, int wanted, boolean real) {
        int gaps = 0;
        for (int index = 1; index < size; index++) {
            gaps += sorted[index] != sorted[index - 1] ? 1 : 0;
        }
        int added = 0;
        for (int index = 1; index < size && added < wanted; index++) {
            if (sorted[index] != sorted[index - 1]) {
                if (gaps <= wanted - added || index >= size * quantile((added + 1.0) / (wanted + 1))) {
                    add(quantity, halfway(sorted[index - 1], sorted[index], real));
                    added++;
                }
                gaps--;
            }
        }
    }

    private static double quantile(double share) {
        return share * (0.25 + share * (2.25 - 1.5 * share));
    }

    private static int halfway(int low, int high, boolean real) {
        if (low == Feature.UNKNOWN) {
            return low;
        }
        int middle = real
                ? RealCode.of(((double) RealCode.value(low) + RealCode.value(high)) / 2)
                : (int) (((long) low + high) >> 1);
        return Math.min(middle, high - 1);
    }

    @Override
    public void persist(Archive archive) {
        for (int quantity = 0; quantity < counts.length; quantity++) {
            counts[quantity] = archive.keep(counts[quantity]);
            archive.keep(cuts, quantity * most, quantity * most + counts[quantity]);
        }
    }
}
