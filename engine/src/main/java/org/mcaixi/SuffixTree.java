package org.mcaixi;

import java.util.ArrayList;
import java.util.List;
import org.mcaixi.ctw.MostProbableTree;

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

    static SuffixTree of(MostProbableTree tree) {
        List<Leaf> leaves = new ArrayList<>();
        tree.forEachLeaf((context, zeros, ones) -> leaves.add(new Leaf(context, zeros, ones)));
        return new SuffixTree(tree.logPosterior(), leaves);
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
