package org.mcaixi.legacy;

import static org.mcaixi.legacy.Words.high;
import static org.mcaixi.legacy.Words.low;
import static org.mcaixi.legacy.Words.require;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Version 2's trees and their values. Each action has a <em>general</em> tree, rooted at its number, which says what it
 * adds to the <em>baseline</em> tree, rooted next. Each observation has a <em>particular</em> tree, whose leaves have a
 * cell for every action. {@link InheritedPolicy#write} gives the layout of a node. Immutable.
 */
final class Forest {
    private static final int LEAF = -1;
    private static final int NO_CELL = -1;

    private final int actions;
    private final int[] counts;
    private final double[] sums;
    private final long[] nodes;

    /** The observations' keys in ascending order, and the root of each. */
    private final long[] keys;

    private final int[] roots;

    /** How many steps the general trees count as, beside those in a particular cell. */
    private final double weight;

    /** A forest as it is read, which need not be sound: version 2 also saved one that was half built. */
    static final class Builder {
        private final IntStream.Builder counts = IntStream.builder();
        private final DoubleStream.Builder sums = DoubleStream.builder();
        private final Map<Long, Integer> roots = new TreeMap<>();
        long[] nodes = {};
        double weight;

        void addCell(int count, double sum) {
            counts.add(count);
            sums.add(sum);
        }

        void addObservation(long key, int root) {
            roots.put(key, root);
        }

        Forest build(int actions, int registers) throws IOException {
            Forest forest = new Forest(this, actions);
            forest.check(registers);
            return forest;
        }
    }

    private Forest(Builder parts, int actions) {
        this.actions = actions;
        this.counts = parts.counts.build().toArray();
        this.sums = parts.sums.build().toArray();
        this.nodes = parts.nodes;
        this.keys = parts.roots.keySet().stream().mapToLong(Long::longValue).toArray();
        this.roots = parts.roots.values().stream().mapToInt(Integer::intValue).toArray();
        this.weight = parts.weight;
    }

    /** The sums are not checked: version 2's could diverge, and such an agent must still open. */
    private void check(int registers) throws IOException {
        require(weight > 0 && Arrays.stream(counts).allMatch(count -> count >= 0), "a count of steps is impossible");
        require(nodes.length > actions, "a tree is missing");
        int[] highestCell = new int[nodes.length];
        for (int node = nodes.length - 1; node >= 0; node--) {
            int below = low(nodes[node]);
            if (high(nodes[node]) == LEAF) {
                require(below >= 0 && below < counts.length, "a leaf has no cell");
                highestCell[node] = below;
            } else {
                // Children follow their parents, so every descent ends.
                require(below > node && below < nodes.length - 1, "a branch leads nowhere");
                require(register(high(nodes[node])) < registers, "a question is about no register");
                highestCell[node] = Math.max(highestCell[below], highestCell[below + 1]);
            }
        }
        for (int root : roots) {
            require(
                    root >= 0 && root < nodes.length && highestCell[root] <= counts.length - actions,
                    "an observation has no tree");
        }
    }

    /** @param untried the value of an action that no tree knows anything about here */
    void values(Registers registers, double untried, double[] into) {
        int observation = Arrays.binarySearch(keys, registers.observationKey());
        int row = observation < 0 ? NO_CELL : descend(roots[observation], registers);
        double baseline = sums[descend(actions, registers)];
        for (int action = 0; action < actions; action++) {
            int count = row == NO_CELL ? 0 : counts[row + action];
            double sum = row == NO_CELL ? 0 : sums[row + action];
            int general = descend(action, registers);
            if (counts[general] > 0) {
                into[action] = (sum + weight * (baseline + sums[general] / counts[general])) / (count + weight);
            } else {
                into[action] = count > 0 ? sum / count : untried;
            }
        }
    }

    private int descend(int root, Registers registers) {
        long node = nodes[root];
        while (high(node) != LEAF) {
            node = nodes[low(node) + (holds(high(node), registers) ? 0 : 1)];
        }
        return low(node);
    }

    private static boolean holds(int question, Registers registers) {
        int value = registers.get(register(question));
        int operand = question & 0xff;
        return switch (question >>> 8 & 3) {
            case 0 -> value == operand;
            case 1 -> value <= operand;
            default -> (value >>> operand & 1) != 0;
        };
    }

    private static int register(int question) {
        return question >>> 10;
    }

    long bytes() {
        return ((long) counts.length + keys.length) * (Integer.BYTES + Long.BYTES) + (long) nodes.length * Long.BYTES;
    }

    void write(DataOutput out) throws IOException {
        out.writeDouble(weight);
        out.writeLong(counts.length);
        for (int cell = 0; cell < counts.length; cell++) {
            out.writeInt(counts[cell]);
            out.writeDouble(sums[cell]);
        }
        out.writeLong(nodes.length);
        for (long node : nodes) {
            out.writeLong(node);
        }
        out.writeLong(keys.length);
        for (int observation = 0; observation < keys.length; observation++) {
            out.writeLong(keys[observation]);
            out.writeInt(roots[observation]);
        }
    }

    static Forest read(DataInput in, int actions, int registers) throws IOException {
        Builder forest = new Builder();
        forest.weight = in.readDouble();
        for (int left = Words.size(in); left > 0; left--) {
            forest.addCell(in.readInt(), in.readDouble());
        }
        forest.nodes = Words.array(in);
        for (int left = Words.size(in); left > 0; left--) {
            forest.addObservation(in.readLong(), in.readInt());
        }
        return forest.build(actions, registers);
    }
}
