package org.mcaixi.symbol;

import org.mcaixi.model.DrawIndex;
import org.mcaixi.random.SplitMix;

/**
 * One pruning of a {@link SymbolTree}, drawn lazily from the posterior for one trajectory. As in the pool's posterior
 * simulator, a node's coin is a hash, and a leaf's urn also holds what this trajectory has drawn there.
 */
final class DrawnTree {
    /** Below this a weight loses every toss of a 53-bit coin. */
    static final double NEGLIGIBLE = 0x1p-54;

    private static final long BELOW_NODES = 1L << 32;
    private static final int NO_TALLY = 0;

    private final SymbolTree tree;
    private final Nodes nodes;
    private final SplitMix random;

    /** For each draw of this trajectory, the name of its leaf and its band. */
    private final long[] leaves;

    private final long[] bands;
    private int draws;
    private long key;

    /** For each leaf, how many of the first {@link #indexed} draws are its, and one more than the number of each. */
    private final DrawIndex byLeaf;

    private int indexed;

    DrawnTree(SymbolTree tree, int horizon, SplitMix random) {
        this.tree = tree;
        this.nodes = tree.nodes;
        this.random = random;
        this.leaves = new long[horizon];
        this.bands = new long[horizon];
        this.byLeaf = new DrawIndex(horizon, 2 * horizon);
    }

    void redraw(long newKey) {
        key = newKey;
        draws = 0;
        byLeaf.clear();
        indexed = 0;
    }

    long draw(long[] row) {
        int link = tree.root;
        int level = 0;
        for (int node = nodes.at(link); Nodes.isNode(node); node = nodes.at(link), level++) {
            double weight = nodes.weight(node);
            if (weight > NEGLIGIBLE && (weight == 1 || stopsAt(node, weight))) {
                return drawAt(node);
            }
            link = nodes.link(node, row);
        }
        return drawBelowNodes(row, link, level);
    }

    boolean stopsAt(int node, double weight) {
        return (double) (SplitMix.at(key, node) >>> 11) + 0.5 < weight * 0x1p53;
    }

    long drawAt(int node) {
        return drawAt(node, Nodes.tally(node), Nodes.EMPTY);
    }

    /** Each level stops with probability 1/2. The hash that is its coin is also its name. */
    private long drawBelowNodes(long[] row, int link, int firstLevel) {
        int[] questions = tree.factor.questions;
        int singleton = nodes.at(link);
        long name = SplitMix.at(key, BELOW_NODES + link);
        for (int level = firstLevel; name < 0 && level < questions.length; level++) {
            int answer = Row.answer(row, questions[level]);
            if (singleton != Nodes.EMPTY && answer != tree.examples.answer(~singleton, questions[level])) {
                singleton = Nodes.EMPTY;
            }
            name = SplitMix.at(name, 1 + answer);
        }
        return drawAt(name, NO_TALLY, singleton);
    }

    private long drawAt(long leaf, int tally, int singleton) {
        int real = tally != NO_TALLY ? tree.tallies.total(tally) : singleton != Nodes.EMPTY ? 1 : 0;
        int ball = draws < DrawIndex.SHORT ? ballByTrial(leaf, real) : ballByIndex(leaf, real);
        long band;
        if (ball < real) {
            band = tally != NO_TALLY ? tree.tallies.symbolOf(tally, ball) : tree.examples.band(~singleton, tree.bands);
        } else {
            band = ball - real < draws ? bands[ball - real] : tree.prior.draw(random);
        }
        leaves[draws] = leaf;
        bands[draws++] = band;
        return tree.bands.drawWithin(band, random);
    }

    /**
     * The balls are the real ones, then all of this trajectory's draws, then the prior's. One that turns out to be
     * another leaf's is put back.
     */
    private int ballByTrial(long leaf, int real) {
        int ball;
        do {
            ball = (int) (random.nextDouble() * (real + draws + tree.prior.concentration));
        } while (ball >= real && ball - real < draws && leaves[ball - real] != leaf);
        return ball;
    }

    /** The same distribution in amortised O(1). */
    private int ballByIndex(long leaf, int real) {
        for (; indexed < draws; indexed++) {
            long count = byLeaf.get(leaves[indexed]) + 1;
            byLeaf.put(leaves[indexed], count);
            byLeaf.put(SplitMix.at(leaves[indexed], count), indexed + 1L);
        }
        int own = (int) byLeaf.get(leaf);
        int ball = (int) (random.nextDouble() * (real + own + tree.prior.concentration));
        if (ball < real) {
            return ball;
        }
        return real + (ball - real < own ? (int) byLeaf.get(SplitMix.at(leaf, ball - real + 1L)) - 1 : draws);
    }
}
