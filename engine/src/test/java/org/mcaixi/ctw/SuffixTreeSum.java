package org.mcaixi.ctw;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Histories;
import org.mcaixi.model.Shape;

/** The definition of CTW: every suffix tree up to a depth, written out, with its prior and its KT likelihood. */
final class SuffixTreeSum {
    private final int depth;

    /** Each bit that the tree saw, after its context, youngest bit first. */
    private final List<String> samples = new ArrayList<>();

    private SuffixTreeSum(int depth) {
        this.depth = depth;
    }

    static List<SuffixTreeSum> of(Shape shape, List<Histories.Cycle> cycles) {
        List<SuffixTreeSum> trees = IntStream.range(0, shape.trees())
                .mapToObj(tree -> new SuffixTreeSum(shape.depthOf(tree)))
                .toList();
        Coding coding = shape.coding();
        StringBuilder context = new StringBuilder("0".repeat(shape.span()));
        for (Histories.Cycle cycle : cycles) {
            for (int shift = coding.actionBits() - 1; shift >= 0; shift--) {
                context.insert(0, cycle.action() >> shift & 1);
            }
            long percept = cycle.observation() << coding.rewardBits() | cycle.rewardCode();
            for (int index = 0; index < coding.perceptBits(); index++) {
                long bit = percept >> (coding.perceptBits() - 1 - index) & 1;
                SuffixTreeSum tree = trees.get(shape.treeOf(index));
                tree.samples.add(context.substring(0, tree.depth) + bit);
                context.insert(0, bit);
            }
        }
        return trees;
    }

    /** Prior times likelihood, for each suffix tree. */
    DoubleStream joints() {
        return leafSets("").stream().mapToDouble(leaves -> {
            long atFullDepth =
                    leaves.stream().filter(leaf -> leaf.length() == depth).count();
            double prior = Math.pow(0.5, 2 * leaves.size() - 1 - atFullDepth);
            return leaves.stream().mapToDouble(this::kt).reduce(prior, (a, b) -> a * b);
        });
    }

    private List<List<String>> leafSets(String context) {
        List<List<String>> sets = new ArrayList<>(List.of(List.of(context)));
        if (context.length() < depth) {
            for (List<String> zero : leafSets(context + 0)) {
                for (List<String> one : leafSets(context + 1)) {
                    sets.add(Stream.concat(zero.stream(), one.stream()).toList());
                }
            }
        }
        return sets;
    }

    private double kt(String leaf) {
        double probability = 1;
        int[] counts = new int[2];
        for (String sample : samples) {
            if (sample.startsWith(leaf)) {
                int bit = sample.charAt(depth) - '0';
                probability *= (counts[bit] + 0.5) / (counts[0] + counts[1] + 1);
                counts[bit]++;
            }
        }
        return probability;
    }
}
