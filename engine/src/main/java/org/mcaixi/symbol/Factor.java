package org.mcaixi.symbol;

import org.jspecify.annotations.Nullable;
import org.mcaixi.model.Coding;
import org.mcaixi.random.SplitMix;

/** A field of a {@link Row} that one tree predicts as a symbol, and the questions that the tree may ask. Immutable. */
final class Factor {
    final int word;
    final int shift;
    final int bits;

    /** Unsigned; the valid symbols are 0 to this. */
    final long largest;

    /** In the order of a suffix tree's levels. */
    final int[] questions;

    /** By the low bits that the reward's {@link Bands} leave out, what a learnt tree may ask. */
    final int[][] questionsByLowBits;

    /** Gives each symbol its value, where the field is a whole reward. */
    private final @Nullable Coding rewards;

    private final long mask;

    Factor(int word, int shift, int bits, long largest, int[][] questionsByLowBits, @Nullable Coding rewards) {
        this.word = word;
        this.shift = shift;
        this.bits = bits;
        this.largest = largest;
        this.questions = questionsByLowBits[0];
        this.questionsByLowBits = questionsByLowBits;
        this.rewards = rewards;
        this.mask = Coding.mask(bits);
    }

    /** The symbol in the row's word that holds the field. */
    long symbolIn(long rowWord) {
        return rowWord >>> shift & mask;
    }

    double validSymbols() {
        return largest == mask ? Math.scalb(1.0, bits) : (double) (largest + 1);
    }

    long drawValid(SplitMix random) {
        return largest == mask ? random.nextLong() & mask : SplitMix.below(random.nextLong(), largest + 1);
    }

    /** Whether symbols that are close have about the same value. */
    boolean isGraded() {
        return rewards != null && rewards.isAscending();
    }

    double value(long symbol) {
        return rewards == null ? 0 : rewards.reward(symbol);
    }

    double meanValue() {
        return rewards == null ? 0 : rewards.meanReward();
    }
}
