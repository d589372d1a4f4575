package org.mcaixi.symbol;

import org.mcaixi.random.SplitMix;

/**
 * Goes through the rows that learnt trees are about to forget, and keeps a few for each leaf as {@linkplain
 * Row#isExemplar exemplars}.
 *
 * <p>An agent that plays well has no recent example of a mistake. Trees grown from recent rows alone would not ask
 * what makes it one, and the agent would repeat it until the next trees. Exemplars keep the question. They are not
 * counted, so they do not keep its old answer.
 */
final class ExemplarSampler {
    private static final double MOST_PER_LEAF = 64;

    /** About half of the nodes are leaves, so exemplars are at most about an eighth of the rows. */
    private static final double ROWS_PER_EXEMPLAR_AND_NODE = 4;

    private final Rows rows;
    private final TreeGeneration live;
    private final BlockBudget budget;
    private final long[] row;

    /** How many of the oldest rows it has been through. */
    private int scanned;

    ExemplarSampler(Rows rows, TreeGeneration live, BlockBudget budget) {
        this.rows = rows;
        this.live = live;
        this.budget = budget;
        this.row = new long[rows.rowWords];
    }

    int scanned() {
        return scanned;
    }

    void moveTo(int count) {
        scanned = count;
    }

    /** Considers the next row, and returns the {@linkplain WorkCosts work}. */
    int step() {
        live.examples.copyTo(scanned++, row);
        int fewest = Integer.MAX_VALUE;
        for (SymbolTree tree : live.trees) {
            fewest = Math.min(fewest, tree.rowsAtLeaf(row));
        }
        double perLeaf = Math.min(MOST_PER_LEAF, rows.size() / (ROWS_PER_EXEMPLAR_AND_NODE * live.nodes.count()));
        double coin = (double) (SplitMix.at(rows.size(), scanned) >>> 11) * 0x1p-53;
        if (coin * fewest < perLeaf && budget.allowsRow()) {
            Row.makeExemplar(row);
            live.teach(row, rows.add(row));
        }
        return live.visits(0, live.trees.length) * WorkCosts.TEACH / 2;
    }
}
