package org.mcaixi.symbol;

import java.util.List;

/**
 * One generation of a forest's trees, in a store of its own. It starts without even roots, and must allocate them or
 * adopt another.
 */
final class TreeGeneration {
    final JournaledStore store;
    final Examples examples;
    final Nodes nodes;
    final SymbolTree[] trees;

    /** The words at the store's start that name the roots and the priors. */
    private final int fixedWords;

    /** One block must be free. */
    TreeGeneration(List<Factor> factors, TreeOptions treeOptions, int horizon, JournaledStore store, Rows rows) {
        this.store = store;
        this.examples = new Examples(rows);
        store.allocate(1); // So that no node or entry is at 0.
        this.nodes = new Nodes(store);
        this.trees = factors.stream()
                .map(factor -> new SymbolTree(factor, treeOptions, horizon, store, nodes, examples))
                .toArray(SymbolTree[]::new);
        this.fixedWords = store.size();
        clear();
    }

    /** Gives back all its memory. */
    void clear() {
        store.clear();
    }

    /** Gives a cleared generation empty trees. One block must be free. */
    void allocateRoots() {
        store.allocate(fixedWords);
    }

    /** Teaches each tree an example, whose row is given, and returns the probability that its symbols had. */
    double teach(long[] row, int example) {
        return teach(row, example, 0, trees.length);
    }

    double teach(long[] row, int example, int firstTree, int endTree) {
        double probability = 1;
        for (int index = firstTree; index < endTree; index++) {
            SymbolTree tree = trees[index];
            if (Row.isExemplar(row[Row.REWARD])) {
                tree.addExemplar(row);
            } else {
                probability *= tree.learn(row, example);
            }
        }
        return probability;
    }

    /** How many of some trees, and of their nodes, the latest row went through. */
    int visits(int firstTree, int endTree) {
        int count = 0;
        for (int index = firstTree; index < endTree; index++) {
            count += 1 + trees[index].pathLength();
        }
        return count;
    }

    /** Takes another's trees, and clears it. Its own objects stay, so whoever reads them need not be told. */
    void adopt(TreeGeneration other) {
        store.swapWith(other.store);
        for (int index = 0; index < trees.length; index++) {
            trees[index].bands.adopt(other.trees[index].bands);
            trees[index].prior.adopt(other.trees[index].prior);
            trees[index].bonuses.adopt(other.trees[index].bonuses);
        }
        other.clear();
    }
}
