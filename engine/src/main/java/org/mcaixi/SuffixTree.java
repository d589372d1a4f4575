package org.mcaixi;

import java.util.List;

/**
 * One prediction suffix tree out of the mixture.
 *
 * @param logPosterior the natural log of its posterior probability
 * @param leaves those whose contexts have occurred
 */
public record SuffixTree(double logPosterior, List<Leaf> leaves) {
    /** Keeps an unmodifiable copy of the leaves. */
    public SuffixTree {
        leaves = List.copyOf(leaves);
    }

    /**
     * A context, and how often each bit has followed it.
     *
     * @param context zeros and ones, oldest first; empty for a tree that is only a root
     * @param zeros the count of 0
     * @param ones the count of 1
     */
    public record Leaf(String context, long zeros, long ones) {}
}
