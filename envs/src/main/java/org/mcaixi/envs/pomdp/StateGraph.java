package org.mcaixi.envs.pomdp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which states can lead to which, by any actions. Each distinct row is a node too, after the states, so that a row
 * which a wildcard shares adds its edges once, and the graph is no larger than the model.
 */
final class StateGraph {
    private final int states;
    private final int[][] successors;
    private final int[][] predecessors;

    StateGraph(Pomdp model) {
        this.states = model.states();
        List<int[]> edges = new ArrayList<>();
        IntStream.range(0, states)
                .forEach(state -> edges.add(new int[model.spec().actions()]));
        Object2IntMap<Distribution> nodes = new Object2IntOpenHashMap<>();
        for (int state = 0; state < states; state++) {
            int from = state;
            Arrays.setAll(
                    edges.get(state),
                    action -> nodes.computeIfAbsent(model.transitions(action, from), (Distribution row) -> {
                        edges.add(row.outcomes());
                        return edges.size() - 1;
                    }));
        }
        this.successors = edges.toArray(int[][]::new);
        this.predecessors = reverse(successors);
    }

    private static int[][] reverse(int[][] edges) {
        int[] counts = new int[edges.length];
        Arrays.stream(edges).flatMapToInt(Arrays::stream).forEach(target -> counts[target]++);
        int[][] reversed = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int node = 0; node < edges.length; node++) {
            for (int target : edges[node]) {
                reversed[target][--counts[target]] = node;
            }
        }
        return reversed;
    }

    /** These states, and all that they can lead to. */
    BitSet after(IntStream roots) {
        return closure(successors, roots);
    }

    /** These states, and all that can lead to them. */
    BitSet before(IntStream roots) {
        return closure(predecessors, roots);
    }

    private BitSet closure(int[][] edges, IntStream roots) {
        BitSet seen = new BitSet();
        roots.forEach(root -> visit(edges, root, seen));
        return seen.get(0, states);
    }

    /** A closed set with no smaller one in it, among states that are themselves closed; empty if they are none. */
    BitSet smallestClosedSetIn(BitSet closed) {
        // The last root of a sweep against the edges can lead only to states that lead back to it.
        BitSet seen = new BitSet();
        int last = -1;
        for (int state = closed.nextSetBit(0); state >= 0; state = closed.nextSetBit(state + 1)) {
            if (!seen.get(state)) {
                visit(predecessors, state, seen);
                last = state;
            }
        }
        return last < 0 ? new BitSet() : after(IntStream.of(last));
    }

    private static void visit(int[][] edges, int root, BitSet seen) {
        IntArrayList waiting = new IntArrayList();
        waiting.push(root);
        while (!waiting.isEmpty()) {
            int node = waiting.popInt();
            if (!seen.get(node)) {
                seen.set(node);
                Arrays.stream(edges[node]).forEach(waiting::push);
            }
        }
    }
}
