package org.mcaixi.symbol;

import org.mcaixi.random.SplitMix;

/**
 * Goes through the rows that learnt trees are about to forget, and keeps a few for each leaf as {@linkplain
 * Row#isKeepsake keepsakes}.
 *
 * <p>An agent that plays well has no recent example of a mistake. Trees grown from recent rows alone would not ask
 * what makes it one, and the agent would repeat it until the next trees. Keepsakes keep the question. They are not
 * counted, so they do not keep its old answer.
 */
final class ExemplarSampler {
    private static final double MOST_PER_LEAF = 64;

    /** About half of the nodes are leaves, so keepsakes are at most about an eighth of the rows. */
    private static final double ROWS_PER_KEEPSAKE_AND_NODE = 4;

    private final Rows rows;
    private final TreeGeneration live;
    private final BlockBudget room;
    private final long[] row;

    /** How many of the oldest rows it has been through. */
    private int sifted;

    ExemplarSampler(Rows rows, TreeGeneration live, BlockBudget room) {
        this.rows = rows;
        this.live = live;
        this.room = room;
        this.row = new long[rows.rowWords];
    }

    int sifted() {
        return sifted;
    }

    void moveTo(int count) {
        sifted = count;
    }

    /** Sifts the next row, and returns the {@link WorkCosts}. */
    int step() {
        live.examples.copyTo(sifted++, row);
        int fewest = Integer.MAX_VALUE;
        for (SymbolTree tree : live.trees) {
            fewest = Math.min(fewest, tree.rowsAtLeaf(row));
        }
        double perLeaf = Math.min(MOST_PER_LEAF, rows.size() / (ROWS_PER_KEEPSAKE_AND_NODE * live.nodes.count()));
        double coin = (double) (SplitMix.at(rows.size(), sifted) >>> 11) * 0x1p-53;
        if (coin * fewest < perLeaf && room.forRow()) {
            Row.makeKeepsake(row);
            live.teach(row, rows.add(row));
        }
        return live.visits(0, live.trees.length) * WorkCosts.TEACH / 2;
    }
}
