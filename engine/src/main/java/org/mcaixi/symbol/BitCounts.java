package org.mcaixi.symbol;

import java.util.Arrays;

/** How many of some examples answer 1 to each question. Eight counts share a word, and so an addition. */
final class BitCounts {
    private static final long LOW_BITS = 0x0101_0101_0101_0101L;
    private static final int LANE_LIMIT = 255;

    private final Examples examples;

    /** Byte b of lane 8 w + k counts bit 8 b + k of a row's word w. */
    private final long[] lanes;

    /** By question, what has been moved out of the lanes before they could overflow. */
    private final int[] spilled;

    private int inLanes;
    private int size;

    BitCounts(Examples examples) {
        this.examples = examples;
        this.lanes = new long[examples.rowWords() * Byte.SIZE];
        this.spilled = new int[examples.rowWords() * Long.SIZE];
    }

    void clear() {
        if (size > inLanes) {
            Arrays.fill(spilled, 0);
        }
        Arrays.fill(lanes, 0);
        inLanes = 0;
        size = 0;
    }

    void add(int example) {
        if (inLanes == LANE_LIMIT) {
            spill();
        }
        for (int lane = 0; lane < lanes.length; lane += Byte.SIZE) {
            long word = examples.word(example, lane / Byte.SIZE);
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                lanes[lane + bit] += word >>> bit & LOW_BITS;
            }
        }
        inLanes++;
        size++;
    }

    private void spill() {
        for (int question = 0; question < spilled.length; question++) {
            spilled[question] = ones(question);
        }
        Arrays.fill(lanes, 0);
        inLanes = 0;
    }

    int size() {
        return size;
    }

    int ones(int question) {
        long lane = lanes[(question >>> 6) * Byte.SIZE + (question & 7)];
        return spilled[question] + ((int) (lane >>> (question & 56)) & LANE_LIMIT);
    }
}
