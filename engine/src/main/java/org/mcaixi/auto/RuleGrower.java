package org.mcaixi.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.mcaixi.auto.frozen.RuleTree;

/** Grows a {@link RuleTree} that predicts a host's actions, by Gini's impurity as in CART. Slow, and allocates. */
final class RuleGrower {
    /** An action, and the context that it was taken in. */
    static final class Example {
        final int[] context;
        final int action;

        Example(int[] context, int action) {
            this.context = context.clone();
            this.action = action;
        }
    }

    private record Split(int feature, int greatest, double purity) {}

    private final int[] nodes = RuleTree.bare();
    private final int actions;
    private final IntPredicate mayAsk;

    private RuleGrower(int actions, IntPredicate mayAsk) {
        this.mayAsk = mayAsk;
        this.actions = actions;
    }

    /** @param mayAsk which features the tree may ask about */
    static int[] grow(List<Example> examples, int actions, IntPredicate mayAsk) {
        RuleGrower grower = new RuleGrower(actions, mayAsk);
        grower.grow(0, examples);
        return grower.nodes;
    }

    private void grow(int node, List<Example> examples) {
        long[] counts = new long[actions];
        int commonest = 0;
        for (Example example : examples) {
            commonest = ++counts[example.action] > counts[commonest] ? example.action : commonest;
        }
        Split best = new Split(RuleTree.LEAF, commonest, (double) squares(counts) / examples.size());
        boolean splits = node < RuleTree.NODES / 2 && counts[commonest] < examples.size();
        for (int feature = 0; splits && feature < examples.get(0).context.length; feature++) {
            best = mayAsk.test(feature) ? improve(best, feature, examples, counts) : best;
        }
        nodes[2 * node] = best.feature;
        nodes[2 * node + 1] = best.greatest;
        if (best.feature != RuleTree.LEAF) {
            List<Example> lower = new ArrayList<>();
            List<Example> higher = new ArrayList<>();
            for (Example example : examples) {
                (example.context[best.feature] <= best.greatest ? lower : higher).add(example);
            }
            grow(2 * node + 1, lower);
            grow(2 * node + 2, higher);
        }
    }

    private static long squares(long[] counts) {
        return Arrays.stream(counts).map(count -> count * count).sum();
    }

    /** The purest split on a feature, if it is purer than the best so far. Purity is squared counts over their sum. */
    private Split improve(Split soFar, int feature, List<Example> examples, long[] counts) {
        long[] sorted = examples.stream()
                .mapToLong(example -> (long) example.context[feature] << Integer.SIZE | example.action)
                .sorted()
                .toArray();
        long[] lower = new long[actions];
        long lowerSquares = 0;
        long higherSquares = squares(counts);
        Split best = soFar;
        for (int size = 1; size < sorted.length; size++) {
            int action = (int) sorted[size - 1];
            higherSquares -= 2 * (counts[action] - lower[action]) - 1;
            lowerSquares += 2 * lower[action]++ + 1;
            long below = sorted[size - 1] >> Integer.SIZE;
            long above = sorted[size] >> Integer.SIZE;
            double purity = (double) lowerSquares / size + (double) higherSquares / (sorted.length - size);
            if (below < above && purity > best.purity) {
                best = new Split(feature, (int) Math.floorDiv(below + above, 2), purity);
            }
        }
        return best;
    }
}
