package org.mcaixi.symbol;

import org.mcaixi.model.Coding;

/**
 * A copy of a learnt tree, laid out for a planner that asks about every action at every step. It gives the same
 * expectations and draws as the tree does.
 *
 * <p>Both depend only on the leaf that a row reaches, so a walk reads one int a level and the leaf holds the rest. Each
 * action has its own branch, and the branches are walked abreast so that their loads overlap.
 */
final class FlatTree {
    private static final int CAPACITY = 1 << 14;
    private static final int QUESTION_BITS = 16;
    private static final int QUESTION_MASK = (1 << QUESTION_BITS) - 1;
    private static final int NO_STOP = -1;

    /** A bit that is 0 in a row without predicates. A leaf asks it, and so leads to itself. */
    private static final int NEVER = Row.question(Row.PREDICATES, 0);

    private final SymbolTree tree;
    private final Nodes nodes;
    private final Coding coding;

    /** The place of an entry's first child, above its question. The first entries are the actions' roots. */
    private final int[] entries = new int[CAPACITY];

    /** By the place of a leaf: its expectation, and its own stop. */
    private final double[] means = new double[CAPACITY];

    private final int[] leafStops = new int[CAPACITY];

    /** A <em>stop</em> is a node whose weight can win a toss. Each leads to the next one above it. */
    private final int[] stopNodes = new int[CAPACITY];

    private final double[] stopWeights = new double[CAPACITY];
    private final int[] stopsAbove = new int[CAPACITY];

    /** By action, the place that the latest walk reached. */
    private final int[] reached;

    private int size;
    private int stops;

    FlatTree(SymbolTree tree, Coding coding) {
        this.tree = tree;
        this.nodes = tree.nodes;
        this.coding = coding;
        this.reached = new int[coding.actions()];
    }

    /** Copies the tree as it is now, in O(nodes); false if it does not fit. */
    boolean refresh() {
        size = reached.length;
        stops = 0;
        boolean fits = true;
        for (int action = 0; action < reached.length && fits; action++) {
            fits = copy(action, action, nodes.at(tree.root), NO_STOP, 0, 1);
        }
        return fits;
    }

    /** @param reach the probability that no node above this one stops; {@code sum} is what those nodes add */
    private boolean copy(int place, int action, int node, int stopAbove, double sum, double reach) {
        if (size > CAPACITY || stops == CAPACITY) {
            return false;
        }
        double weight = nodes.weight(node);
        double mean = sum + reach * weight * nodes.value(node);
        int stop = weight > DrawnTree.NEGLIGIBLE ? addStop(node, weight, stopAbove) : stopAbove;
        if (weight == 1) {
            entries[place] = place << QUESTION_BITS | NEVER;
            means[place] = mean;
            leafStops[place] = stop;
            return true;
        }
        double below = reach * (1 - weight);
        if (QuestionKind.of(nodes.question(node), coding) == QuestionKind.ACTION) {
            int actionBit = nodes.question(node) - Row.question(Row.RECENT, 0);
            return copy(place, action, nodes.at(node + (action >> actionBit & 1)), stop, mean, below);
        }
        int children = size;
        size += 2;
        entries[place] = children << QUESTION_BITS | nodes.question(node);
        return copy(children, action, nodes.at(node), stop, mean, below)
                && copy(children + 1, action, nodes.at(node + 1), stop, mean, below);
    }

    private int addStop(int node, double weight, int above) {
        stopNodes[stops] = node;
        stopWeights[stops] = weight;
        stopsAbove[stops] = above;
        return stops++;
    }

    /** Finds each action's leaf after a row, whose own action it ignores. */
    void walk(long[] row) {
        for (int action = 0; action < reached.length; action++) {
            reached[action] = action;
        }
        int moved;
        do {
            moved = 0;
            for (int action = 0; action < reached.length; action++) {
                int entry = entries[reached[action]];
                int next = (entry >>> QUESTION_BITS) + Row.answer(row, entry & QUESTION_MASK);
                moved |= next ^ reached[action];
                reached[action] = next;
            }
        } while (moved != 0);
    }

    /** An action's expectation after the row of the latest walk. */
    double expectation(int action) {
        return means[reached[action]];
    }

    /** An action's symbol after that row, from the highest node on its path at which a drawn tree stops. */
    long draw(int action, DrawnTree drawn) {
        int lowest = leafStops[reached[action]];
        int node = stopNodes[lowest];
        for (int stop = stopsAbove[lowest]; stop != NO_STOP; stop = stopsAbove[stop]) {
            node = drawn.stopsAt(stopNodes[stop], stopWeights[stop]) ? stopNodes[stop] : node;
        }
        return drawn.drawAt(node);
    }
}
