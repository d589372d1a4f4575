package org.mcaixi.auto;

import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.store.Archive;
import org.mcaixi.store.JournaledPages;
import org.mcaixi.store.Persistent;
import org.mcaixi.store.RecordTable;
import org.mcaixi.store.WordArray;

/**
 * Trees of questions that sort contexts into {@link Cells}. Each observation has a <em>particular</em> tree, whose
 * leaves have a cell for every action. The other trees serve all observations. The <em>baseline</em> tree says how good
 * a context is whatever is done in it, and each action's <em>general</em> tree what that action adds. So what all
 * actions share is learnt once, and its errors cancel when they are compared.
 *
 * <p>An action's general tree has its root at the action's number, and the baseline's root comes next.
 */
final class ValueForest implements Persistent {
    private static final int LEAF = -1;

    final Cells cells;

    private final int actions;
    private final int observationWords;

    /** A question and its "yes" child, which the "no" child follows; or {@link #LEAF} and the first cell. */
    private final WordArray nodes;

    /** An observation's root, and then its symbols. */
    private final RecordTable observations;

    ValueForest(JournaledPages pages, RegisterLayout layout) {
        this.actions = layout.actions;
        this.observationWords = RegisterLayout.wordsFor(layout.sensors);
        this.cells = new Cells(pages);
        this.nodes = new WordArray(pages);
        this.observations = new RecordTable(pages, 1 + observationWords);
    }

    /** Leaves only the general and baseline roots; false if the heap has no room even for those. */
    boolean reset() {
        cells.clear();
        nodes.clear();
        observations.clear();
        for (int root = 0; root <= actions; root++) {
            if (addRoot(1) == NONE) {
                return false;
            }
        }
        return true;
    }

    private int addRoot(int cellCount) {
        int cell = cells.add(cellCount);
        int node = cell == NONE ? NONE : nodes.append(1);
        if (node != NONE) {
            nodes.setHalves(node, LEAF, cell);
        }
        return node;
    }

    int observationCount() {
        return observations.count();
    }

    /** The number of a context's observation, or NONE. */
    int find(Context context) {
        return observations.find(context.observationKey());
    }

    /** As {@link #find}, but gives a new observation a tree if the heap has room. */
    int enter(Context context) {
        int observation = find(context);
        int root = observation == NONE ? addRoot(actions) : NONE;
        if (root != NONE) {
            observation = observations.add(context.observationKey());
            if (observation != NONE) {
                observations.words().set(observations.at(observation), root);
                context.store(observations.words(), observations.at(observation) + 1, observationWords);
            }
        }
        return observation;
    }

    int root(int observation) {
        return (int) observations.words().get(observations.at(observation));
    }

    /** Puts an observation in the first registers of a context, and spoils the others. */
    void recall(int observation, Context into) {
        into.load(observations.words(), observations.at(observation) + 1, observationWords);
    }

    /** Makes a leaf with this many cells ask a question, and returns its "yes" child; NONE if the heap has no room. */
    int split(int leaf, int question, int cellCount) {
        int cell = cells.add(cellCount);
        int yes = cell == NONE ? NONE : nodes.append(2);
        if (yes != NONE) {
            nodes.set(yes, nodes.get(leaf));
            nodes.setHalves(yes + 1, LEAF, cell);
            nodes.setHalves(leaf, question, yes);
        }
        return yes;
    }

    boolean isLeaf(int node) {
        return nodes.high(node) == LEAF;
    }

    int question(int branch) {
        return nodes.high(branch);
    }

    /** A branch's "yes" child, or a leaf's first cell. */
    int below(int node) {
        return nodes.low(node);
    }

    /** The first cell of the leaf that a context reaches from a node. */
    int descend(int from, Context context) {
        int node = from;
        while (!isLeaf(node)) {
            node = below(node) + (Question.holds(question(node), context) ? 0 : 1);
        }
        return below(node);
    }

    /** The first cell for a context in its observation's tree; NONE for NONE. */
    private int row(int observation, Context context) {
        return observation == NONE ? NONE : descend(root(observation), context);
    }

    /** An action's cell for a context in its observation's tree; NONE for NONE. */
    int particular(int observation, Context context, int action) {
        return observation == NONE ? NONE : row(observation, context) + action;
    }

    /** Fills in a context's leaves. */
    void locate(Context context, Leaves leaves) {
        locate(find(context), context, leaves);
    }

    /** The same, where its observation's number is known. */
    void locate(int observation, Context context, Leaves leaves) {
        leaves.observation = observation;
        leaves.row = row(observation, context);
        leaves.baseline = descend(baselineRoot(), context);
        for (int action = 0; action < actions; action++) {
            leaves.general[action] = descend(action, context);
        }
    }

    int baselineRoot() {
        return actions;
    }

    /** A baseline is fitted once, with its tree, and its cell counts no steps. */
    void fitBaseline(int leaf, double value) {
        cells.shift(below(leaf), value, 0);
    }

    double baseline(Leaves leaves) {
        return cells.valueSum(leaves.baseline);
    }

    double baseline(Context context) {
        return cells.valueSum(descend(baselineRoot(), context));
    }

    int nodeCount() {
        return nodes.size();
    }

    int words() {
        return cells.words() + nodes.size() + observations.words().size();
    }

    @Override
    public void persist(Archive archive) {
        cells.persist(archive);
        nodes.persist(archive);
        observations.persist(archive);
    }
}
