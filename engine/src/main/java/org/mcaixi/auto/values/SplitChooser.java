package org.mcaixi.auto.values;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.auto.memories.Feature;
import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.random.SplitMix;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Goes through the questions about a node's features, and keeps the best of those whose evidence outweighs their cost.
 * For a shared tree it tries only some thresholds and favours features at random, so that the trees differ and their
 * mean is smooth. Chance never makes a question pass that would not otherwise.
 */
final class SplitChooser implements Persistent {
    /** The nats that any question must earn. */
    private static final double COST = 1;

    private static final long[] VALUES_WITH_BIT = {
        0xaaaaaaaaaaaaaaaaL, 0xccccccccccccccccL, 0xf0f0f0f0f0f0f0f0L, 0xff00ff00ff00ff00L, 0xffff0000ffff0000L
    };

    private final Memories memories;
    private final SplitRules rules;
    private final Rows rows;
    private final SplitHistogram histogram;
    private final SplitMix random;
    private final Question question = new Question();

    private int bestFeature = NONE;
    private int bestBit;

    /** The set of bins that say yes. */
    private long bestBins;

    private double bestRank;

    /** Of the feature in hand. */
    private double favor;

    SplitChooser(Memories memories, SplitRules rules, Rows rows, SplitHistogram histogram, SplitMix random) {
        this.memories = memories;
        this.rules = rules;
        this.rows = rows;
        this.histogram = histogram;
        this.random = random;
    }

    void begin() {
        bestFeature = NONE;
        bestRank = 0;
    }

    /** Tries the questions about a feature that has been tallied, and returns the work. */
    int consider(int feature, FeaturePrior prior) {
        long seen = histogram.seen(feature % Rows.LANES);
        int bins = Long.bitCount(seen);
        if (bins < 2) {
            return 20;
        }
        Feature.Kind kind = memories.feature(feature).kind();
        boolean shared = rules.shared;
        boolean ordered = kind == Feature.Kind.COUNT || kind == Feature.Kind.REAL;
        int choices = shared && ordered ? Math.min(bins, Tuning.RANDOM_THRESHOLDS) : bins;
        double cost = COST + rules.extraCost + prior.cost(feature) + Math.log(choices);
        favor = shared ? Tuning.LEAST_FAVOR + (1 - Tuning.LEAST_FAVOR) * random.nextDouble() : 1;
        int tried = 0;
        if (kind != Feature.Kind.LABEL || bins == 2) {
            tried += tryThresholds(feature, seen, shared ? Math.max(1, bins / Tuning.RANDOM_THRESHOLDS) : 1, cost);
        }
        if (bins > 2 && !ordered) {
            tried += tryEqualities(feature, seen, cost);
        }
        if (bins > 3 && kind == Feature.Kind.SYMBOL && !rows.needsCuts(feature)) {
            tried += tryBits(feature, seen, cost);
        }
        return 80 + (6 * bins + 14 * tried) * histogram.groups();
    }

    private int tryThresholds(int feature, long seen, int spacing, double cost) {
        histogram.clearSide();
        int tried = 0;
        int skipped = spacing == 1 ? 0 : random.nextInt(spacing);
        for (long left = seen; (left & (left - 1)) != 0; left &= left - 1) {
            long bin = Long.lowestOneBit(left);
            histogram.addToSide(feature % Rows.LANES, bin);
            if (++skipped == spacing) {
                // Bins that no row fell in are shared between the sides.
                int last = (Long.numberOfTrailingZeros(bin) + Long.numberOfTrailingZeros(left - bin) - 1) / 2;
                weigh(feature, Question.WHOLE, (2L << last) - 1, cost);
                skipped = 0;
                tried++;
            }
        }
        return tried;
    }

    private int tryEqualities(int feature, long seen, double cost) {
        for (long left = seen; left != 0; left &= left - 1) {
            histogram.clearSide();
            histogram.addToSide(feature % Rows.LANES, Long.lowestOneBit(left));
            weigh(feature, Question.WHOLE, Long.lowestOneBit(left), cost);
        }
        return Long.bitCount(seen);
    }

    private int tryBits(int feature, long seen, double cost) {
        int greatest = Long.SIZE - 2 - Long.numberOfLeadingZeros(seen);
        int bit = 0;
        for (; greatest >>> bit > 1; bit++) {
            long bins = VALUES_WITH_BIT[bit] << 1; // A value's bin is one higher.
            histogram.clearSide();
            histogram.addToSide(feature % Rows.LANES, bins & seen);
            weigh(feature, bit, bins, cost);
        }
        return 2 * bit;
    }

    private void weigh(int feature, int bit, long bins, double cost) {
        double needed = cost + bestRank / favor;
        double evidence = histogram.evidence(needed);
        if (evidence > needed) {
            bestRank = (evidence - cost) * favor;
            bestFeature = feature;
            bestBit = bit;
            bestBins = bins;
        }
    }

    boolean hasChosen() {
        return bestFeature != NONE;
    }

    boolean saysYes(int row) {
        return (bestBins >>> rows.bin(row, bestFeature) & 1) != 0;
    }

    /** The best question, about raw values in place of bins. */
    Question question() {
        question.feature = bestFeature;
        question.bit = bestBit;
        boolean whole = bestBit == Question.WHOLE;
        question.least = whole ? rows.least(bestFeature, Long.numberOfTrailingZeros(bestBins)) : 1;
        question.greatest = whole ? rows.greatest(bestFeature, Long.SIZE - 1 - Long.numberOfLeadingZeros(bestBins)) : 1;
        return question;
    }

    @Override
    public void persist(Archive archive) {
        bestFeature = archive.keep(bestFeature);
        bestBit = archive.keep(bestBit);
        bestBins = archive.keep(bestBins);
        bestRank = archive.keep(bestRank);
    }
}
