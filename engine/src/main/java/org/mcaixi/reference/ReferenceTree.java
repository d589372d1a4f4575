package org.mcaixi.reference;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A textbook context tree. Its context is the end of a list of bits, with zeros before the first. */
final class ReferenceTree {
    private static final double LOG_HALF = Math.log(0.5);

    private final int depth;
    private final Node root = new Node();
    private long nodes = 1;

    private static final class Node {
        final int[] counts = new int[2];
        final @Nullable Node[] children = new Node[2];
        double logKt;
        double logWeighted;

        double logKtPrediction(int bit) {
            return Math.log((counts[bit] + 0.5) / (counts[0] + counts[1] + 1.0));
        }

        double logWeightedOfChild(int bit) {
            Node child = children[bit];
            return child == null ? 0 : child.logWeighted;
        }

        boolean isUnvisited() {
            return counts[0] + counts[1] == 0;
        }
    }

    ReferenceTree(int depth) {
        this.depth = depth;
    }

    /** log Pw of the root: the log probability of all the bits that this tree has seen. */
    double logProbability() {
        return root.logWeighted;
    }

    long nodes() {
        return nodes;
    }

    /** Learns that {@code bit} followed {@code history}. */
    void update(List<Integer> history, int bit) {
        Node[] path = path(history);
        for (int level = depth; level >= 0; level--) {
            Node node = path[level];
            node.logKt += node.logKtPrediction(bit);
            node.counts[bit]++;
            reweigh(node, level);
        }
    }

    /** The inverse of {@link #update}. */
    void revert(List<Integer> history, int bit) {
        Node[] path = path(history);
        for (int level = depth; level >= 0; level--) {
            Node node = path[level];
            node.counts[bit]--;
            node.logKt -= node.logKtPrediction(bit);
            if (level < depth && path[level + 1].isUnvisited()) {
                node.children[contextBit(history, level)] = null;
                nodes--;
            }
            reweigh(node, level);
        }
    }

    /** Pw = Pkt at the tree's depth, and (Pkt + Pw(child 0) Pw(child 1)) / 2 above it. */
    private void reweigh(Node node, int level) {
        if (level == depth) {
            node.logWeighted = node.logKt;
        } else {
            double logSplit = node.logWeightedOfChild(0) + node.logWeightedOfChild(1);
            double larger = Math.max(node.logKt, logSplit);
            node.logWeighted = LOG_HALF + larger + Math.log(1 + Math.exp(-Math.abs(node.logKt - logSplit)));
        }
    }

    /** The nodes of the present context from the root down, made where they are missing. */
    private Node[] path(List<Integer> history) {
        Node[] path = new Node[depth + 1];
        path[0] = root;
        for (int level = 0; level < depth; level++) {
            int bit = contextBit(history, level);
            Node child = path[level].children[bit];
            if (child == null) {
                child = new Node();
                path[level].children[bit] = child;
                nodes++;
            }
            path[level + 1] = child;
        }
        return path;
    }

    private static int contextBit(List<Integer> history, int age) {
        return age < history.size() ? history.get(history.size() - 1 - age) : 0;
    }
}
