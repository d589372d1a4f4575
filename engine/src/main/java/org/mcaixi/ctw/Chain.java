package org.mcaixi.ctw;

/**
 * The word that describes a chain, and the prior over where a suffix tree stops in it.
 *
 * <pre>
 *   bits 63..32  label  its context from the age {@code start} on, youngest bit lowest
 *   bits 31..16  start  the depth of its first node
 *   bits 15..0   end    the depth of its last node, which branches on the context bit of that age
 * </pre>
 *
 * A chain with start 3, end 5 and label ...10 has three nodes, for the contexts whose bit of age 3 is 0 and of age 4
 * is 1. The rest of a chain too long for its label is checked against the history.
 */
final class Chain {
    static final int LABEL_BITS = Integer.SIZE;

    private Chain() {}

    static long of(int start, int end, long window) {
        assert 0 <= start && start <= end && end <= 0xffff;
        long label = window & ((1L << Math.min(end - start, LABEL_BITS)) - 1);
        return label << 32 | (long) start << 16 | end;
    }

    static int start(long chain) {
        return (int) chain >>> 16;
    }

    static int end(long chain) {
        return (char) chain;
    }

    private static long label(long chain) {
        return chain >>> 32;
    }

    /** L, the number of nodes. */
    static int length(long chain) {
        return end(chain) - start(chain) + 1;
    }

    /** How many bits of the label a context shares, given its window at the chain's start. */
    static int sharedLabelBits(long chain, long window) {
        return Integer.numberOfTrailingZeros((int) (label(chain) ^ window));
    }

    /** True if the chain ends above {@code depth}, at most 64, and its label shows that the window runs through it. */
    static boolean matches(long chain, long window, int depth) {
        int start = start(chain);
        int end = end(chain);
        return end < depth && sharedLabelBits(chain, window >>> start) >= end - start;
    }

    /** The label at its place in a window, for a chain that ends within the window and fits its label. */
    static long placedLabel(long chain) {
        assert end(chain) < Long.SIZE && length(chain) <= LABEL_BITS;
        return label(chain) << start(chain);
    }

    static int labelBit(long chain, int age) {
        assert age - start(chain) < LABEL_BITS;
        return (int) (label(chain) >>> (age - start(chain))) & 1;
    }

    /** 1 - 2<sup>-nodes</sup>: the prior probability of stopping at one of the first {@code nodes} nodes. */
    static double priorStop(int nodes) {
        return 1 - Double.longBitsToDouble((long) (Double.MAX_EXPONENT - Math.min(nodes, 64)) << 52);
    }
}
