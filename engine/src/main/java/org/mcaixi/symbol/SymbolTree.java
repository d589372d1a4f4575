package org.mcaixi.symbol;

import org.mcaixi.random.SplitMix;

/**
 * The context tree of one {@link Factor}. With k a node's estimate and z its child's prediction, it predicts p = w k +
 * (1 - w) z. Weighting then multiplies the odds of w by k / z; switching (Veness, Ng, Hutter and Bowling) sets w to
 * rate + (1 - 2 rate) w k / p, with rate = 1 / (t + 1) for the tree's t-th symbol.
 *
 * <p>No method allocates. Any number of threads may predict while none learns.
 */
final class SymbolTree {
    final Factor factor;
    final Bands bands;
    final Prior prior;
    final Nodes nodes;
    final Tallies tallies;
    final Examples examples;
    final RewardBonuses bonuses;

    /** The link to the root. */
    final int root;

    private final boolean switching;
    private final int[] path;
    private int pathLength;

    SymbolTree(
            Factor factor, TreeOptions treeOptions, int horizon, JournaledStore store, Nodes nodes, Examples examples) {
        this.factor = factor;
        this.nodes = nodes;
        this.tallies = new Tallies(store);
        this.examples = examples;
        this.bands = new Bands(factor, store);
        this.prior = new Prior(bands, store, tallies, treeOptions.concentration());
        this.bonuses = new RewardBonuses(bands, store, horizon, treeOptions.bonusWindow());
        this.root = store.allocate(1);
        this.switching = treeOptions.switching();
        this.path = new int[factor.questions.length + 1];
    }

    /** Learns an example, whose row is given, and returns the probability that its symbol had. */
    double learn(long[] row, int example) {
        long symbol = factor.symbolIn(row[factor.word]);
        double unseen = prior.probability(bands.of(symbol));
        double below = unseen;
        pathLength = grow(row, example);
        for (int level = pathLength - 1; level >= 0; level--) {
            int node = path[level];
            double estimate = count(node, symbol, unseen);
            below = nodes.question(node) == Nodes.LEAF ? estimate : mix(node, estimate, below, example);
        }
        return below * bands.share(symbol);
    }

    /** In a learnt tree, the examples and the exemplars that share a row's leaf. */
    int rowsAtLeaf(long[] row) {
        int leaf = leafOf(row);
        return tallies.total(Nodes.tally(leaf)) + nodes.exemplars(leaf);
    }

    void addExemplar(long[] row) {
        nodes.addExemplar(leafOf(row));
    }

    private int leafOf(long[] row) {
        int node = nodes.at(root);
        for (pathLength = 1; nodes.question(node) != Nodes.LEAF; pathLength++) {
            node = nodes.at(nodes.link(node, row));
        }
        return node;
    }

    /** How many nodes the latest row went through to be learnt or sampled. */
    int pathLength() {
        return pathLength;
    }

    /** Fills {@link #path} with the row's nodes, making those that it shares with a singleton; returns how many. */
    private int grow(long[] row, int example) {
        int link = root;
        for (int level = 0; ; level++) {
            int reference = nodes.at(link);
            if (reference == Nodes.EMPTY) {
                nodes.setSingleton(link, example);
                return level;
            }
            path[level] = Nodes.isNode(reference) ? reference : expand(link, ~reference, level);
            if (nodes.question(path[level]) == Nodes.LEAF) {
                return level + 1;
            }
            link = nodes.link(path[level], row);
        }
    }

    private int expand(int link, int singleton, int level) {
        int question = level < factor.questions.length ? factor.questions[level] : Nodes.LEAF;
        int node = nodes.add(link, question, 0, prior.meanValue());
        count(node, examples.symbol(singleton, factor), 0);
        if (question != Nodes.LEAF) {
            nodes.setSingleton(node + examples.answer(singleton, question), singleton);
        }
        return node;
    }

    /** Counts a symbol at a node, and returns the node's estimate of its band from before. */
    private double count(int node, long symbol, double unseen) {
        long band = bands.of(symbol);
        double total = tallies.total(Nodes.tally(node)) + prior.concentration;
        double value = factor.value(symbol) + bonuses.bonus(band);
        nodes.setValue(node, nodes.value(node) + (value - nodes.value(node)) / (total + 1));
        return (tallies.add(Nodes.tally(node), band) + prior.concentration * unseen) / total;
    }

    private double mix(int node, double estimate, double below, int example) {
        double weight = nodes.weight(node);
        double mixed = weight * estimate + (1 - weight) * below;
        if (switching) {
            double rate = 1 / (example + 2.0);
            nodes.setWeight(node, rate + (1 - 2 * rate) * weight * estimate / mixed);
        } else if (estimate != below) {
            nodes.setLogOdds(node, nodes.logOdds(node) + Math.log(estimate / below));
        }
        return mixed;
    }

    double probability(long[] row, long symbol) {
        return probabilityOfBand(row, bands.of(symbol)) * bands.share(symbol);
    }

    private double probabilityOfBand(long[] row, long band) {
        double unseen = prior.probability(band);
        double sum = 0;
        double reach = 1;
        int level = 0;
        int reference = nodes.at(root);
        for (; Nodes.isNode(reference); level++) {
            int tally = Nodes.tally(reference);
            double weight = nodes.weight(reference);
            sum += reach
                    * weight
                    * (tallies.count(tally, band) + prior.concentration * unseen)
                    / (tallies.total(tally) + prior.concentration);
            if (weight == 1) {
                return sum;
            }
            reach *= 1 - weight;
            reference = nodes.at(nodes.link(reference, row));
        }
        double singletonShare = singletonShare(row, reference, level);
        return sum
                + reach
                        * ((1 - singletonShare) * unseen
                                + (singletonShare > 0 && examples.band(~reference, bands) == band
                                        ? singletonShare
                                        : 0));
    }

    /** The mean value of the symbol, its {@link RewardBonuses} included. */
    double expectation(long[] row) {
        double sum = 0;
        double reach = 1;
        int level = 0;
        int reference = nodes.at(root);
        for (; Nodes.isNode(reference); level++) {
            double weight = nodes.weight(reference);
            sum += reach * weight * nodes.value(reference);
            if (weight == 1) {
                return sum;
            }
            reach *= 1 - weight;
            reference = nodes.at(nodes.link(reference, row));
        }
        double singletonShare = singletonShare(row, reference, level);
        return sum
                + reach
                        * ((1 - singletonShare) * prior.meanValue()
                                + (singletonShare > 0
                                        ? singletonShare * factor.value(examples.symbol(~reference, factor))
                                        : 0));
    }

    /** Draws a symbol from the mixture. */
    long draw(long[] row, SplitMix random) {
        return bands.drawWithin(drawBand(row, random), random);
    }

    private long drawBand(long[] row, SplitMix random) {
        int level = 0;
        int reference = nodes.at(root);
        for (; Nodes.isNode(reference); level++) {
            if (random.chance(nodes.weight(reference))) {
                int total = tallies.total(Nodes.tally(reference));
                double ball = random.nextDouble() * (total + prior.concentration);
                return ball < total ? tallies.symbolOf(Nodes.tally(reference), (int) ball) : prior.draw(random);
            }
            reference = nodes.at(nodes.link(reference, row));
        }
        return random.chance(singletonShare(row, reference, level))
                ? examples.band(~reference, bands)
                : prior.draw(random);
    }

    /** Below the nodes, the probability of repeating a singleton's symbol in place of drawing from the prior. */
    private double singletonShare(long[] row, int reference, int firstLevel) {
        if (reference == Nodes.EMPTY) {
            return 0;
        }
        int[] questions = factor.questions;
        int level = firstLevel;
        while (level < questions.length
                && Row.answer(row, questions[level]) == examples.answer(~reference, questions[level])) {
            level++;
        }
        double stopsWhileAlike = level == questions.length ? 1 : 1 - Math.scalb(1.0, firstLevel - level - 1);
        return stopsWhileAlike / (1 + prior.concentration);
    }
}
