package org.mcaixi.reference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcaixi.model.BitModel;
import org.mcaixi.model.Coding;
import org.mcaixi.model.Learner;
import org.mcaixi.model.Shape;
import org.mcaixi.model.Simulator;
import org.mcaixi.random.SplitMix;

/** FAC-CTW and action-conditional CTW as the paper gives them: an update for each bit, undone by its inverse. */
public final class ReferenceModel implements BitModel {
    /** A node and its two arrays, with compressed references. */
    private static final int BYTES_PER_NODE = 88;

    /** A reference in each of the two lists. */
    private static final int BYTES_PER_BIT = 8;

    private final Shape shape;
    private final Coding coding;
    private final ReferenceTree[] trees;
    private final List<Integer> history = new ArrayList<>();

    /** For each bit of the history, the tree that learnt it, if one did. */
    private final List<@Nullable ReferenceTree> learners = new ArrayList<>();

    private final Deque<Integer> marks = new ArrayDeque<>();

    public ReferenceModel(Shape shape) {
        this.shape = shape;
        this.coding = shape.coding();
        this.trees = new ReferenceTree[shape.trees()];
        Arrays.setAll(trees, tree -> new ReferenceTree(shape.depthOf(tree)));
    }

    @Override
    public double learn(int action, long observation, long rewardCode) {
        skip(action, coding.actionBits());
        double probability = 1;
        for (int index = 0; index < coding.perceptBits(); index++) {
            probability *= update(trees[shape.treeOf(index)], coding.perceptBit(observation, rewardCode, index));
        }
        return probability;
    }

    @Override
    public void skip(long bits, int count) {
        for (int shift = count - 1; shift >= 0; shift--) {
            history.add((int) (bits >>> shift) & 1);
            learners.add(null);
        }
    }

    /** Learns a bit and returns its probability: the ratio of the tree's Pw after and before. */
    private double update(ReferenceTree tree, int bit) {
        double before = tree.logProbability();
        tree.update(history, bit);
        history.add(bit);
        learners.add(tree);
        return Math.exp(tree.logProbability() - before);
    }

    private void revertLastBit() {
        int bit = history.remove(history.size() - 1);
        ReferenceTree tree = learners.remove(learners.size() - 1);
        if (tree != null) {
            tree.revert(history, bit);
        }
    }

    @Override
    public double logProbability() {
        return Arrays.stream(trees).mapToDouble(ReferenceTree::logProbability).sum();
    }

    @Override
    public void mark() {
        marks.push(history.size());
    }

    @Override
    public void revert() {
        int length = marks.pop();
        while (history.size() > length) {
            revertLastBit();
        }
    }

    @Override
    public void commit() {
        marks.pop();
    }

    @Override
    public Simulator newSimulator(SplitMix random) {
        return new UpdatingSimulator(random);
    }

    @Override
    public void replay(Learner learner) {
        int position = 0;
        while (position < history.size()) {
            int percept = position + coding.actionBits();
            if (percept < history.size() && learners.get(percept) != null) {
                learner.learn(
                        (int) bits(position, coding.actionBits()),
                        bits(percept, coding.observationBits()),
                        bits(percept + coding.observationBits(), coding.rewardBits()));
                position += coding.cycleBits();
            } else {
                learner.skip(history.get(position++), 1);
            }
        }
    }

    private long bits(int from, int count) {
        long bits = 0;
        for (int bit : history.subList(from, from + count)) {
            bits = bits << 1 | bit;
        }
        return bits;
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public BitModel copy() {
        BitModel copy = new ReferenceModel(shape);
        replay(copy);
        return copy;
    }

    @Override
    public long nodes() {
        return Arrays.stream(trees).mapToLong(ReferenceTree::nodes).sum();
    }

    @Override
    public long bytes() {
        return nodes() * BYTES_PER_NODE + (long) history.size() * BYTES_PER_BIT;
    }

    private final class UpdatingSimulator implements Simulator {
        private final SplitMix random;

        UpdatingSimulator(SplitMix random) {
            this.random = random;
        }

        @Override
        public void begin() {
            mark();
        }

        @Override
        public void step(int action) {
            skip(action, coding.actionBits());
            for (int index = 0; index < coding.perceptBits(); index++) {
                ReferenceTree tree = trees[shape.treeOf(index)];
                // The update that finds the probability of a 0 stands if a 0 is then drawn.
                if (!random.chance(update(tree, 0))) {
                    revertLastBit();
                    update(tree, 1);
                }
            }
        }

        @Override
        public long observation() {
            return bits(history.size() - coding.perceptBits(), coding.observationBits());
        }

        @Override
        public long rewardCode() {
            return bits(history.size() - coding.rewardBits(), coding.rewardBits());
        }

        @Override
        public void end() {
            revert();
        }
    }
}
