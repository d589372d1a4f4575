package org.mcaixi.symbol;

import static org.mcaixi.symbol.Examples.END;

import java.util.Arrays;
import org.mcaixi.model.Coding;
import org.mcaixi.model.LogGamma;

/**
 * Chooses and orders a tree's context bits: from the root down, each node asks the question that best explains the
 * symbols of its examples. The action comes first, since other bits often matter only together with it.
 *
 * <p>Naming a question has a cost that grows with its age. A past action or reward costs more than an observation, of
 * which it is often a rough copy that would win by chance. The cost is also the node's prior odds against splitting, so
 * the weighting discounts a question that only looked good because it was the best of many.
 *
 * <p>A node's examples are a linked list that is kept grouped by symbol. Growing takes O(examples × questions × levels)
 * and allocates nothing.
 */
final class Grower {
    private static final int MAX_LEVELS = 64;
    private static final int TABULATED = 256;

    /**
     * A split this many nats short of paying for itself is still made: deeper ones, or later cycles, may bear it out.
     */
    private static final double SLACK = 2;

    /** In nats, for a question about a past action or reward. */
    private static final double SURCHARGE = 2;

    private final Store store;
    private final Examples examples;
    private final Coding coding;

    /** By question, the examples that answer 1: among those with one symbol, and among all the node's. */
    private final int[] groupOnes;

    private final int[] ones;

    /** By question, the part of the two children's log probability that comes from their counts. */
    private final double[] scores;

    private final double[] logRisings = new double[TABULATED];
    private final int[] heads = new int[2];
    private final int[] tails = new int[2];
    private double pseudoCount;
    private double bestCost;

    Grower(Store store, Examples examples, int rowWords, Coding coding) {
        this.store = store;
        this.examples = examples;
        this.coding = coding;
        this.groupOnes = new int[rowWords * Long.SIZE];
        this.ones = new int[groupOnes.length];
        this.scores = new double[groupOnes.length];
    }

    /**
     * Gives an empty tree its prior, its aftermath and its nodes, from the first examples. It counts nothing in them.
     *
     * @param spare the words to leave free in the store
     */
    void grow(SymbolTree tree, int count, long spare) {
        int first = sortBySymbol(tree.factor, count);
        fitPrior(tree, first, count, spare);
        tree.aftermath.fit(first, count, spare);
        pseudoCount = tree.prior.concentration * tree.prior.probabilityIfSeen();
        for (int n = 1; n < TABULATED; n++) {
            logRisings[n] = logRisings[n - 1] + Math.log(pseudoCount + n - 1);
        }
        grow(tree, tree.root, first, 0, spare);
    }

    /** A radix sort, lowest bit first. */
    private int sortBySymbol(Factor factor, int count) {
        for (int example = 0; example < count; example++) {
            examples.link(example, example + 1 < count ? example + 1 : END);
        }
        int first = count == 0 ? END : 0;
        for (int bit = 0; bit < factor.bits; bit++) {
            partition(first, Row.question(factor.word, factor.shift + bit));
            if (heads[0] != END) {
                examples.link(tails[0], heads[1]);
            }
            first = heads[heads[0] == END ? 1 : 0];
        }
        return first;
    }

    /** Splits a list into {@link #heads} by its answers, keeping its order. */
    private void partition(int first, int question) {
        Arrays.fill(heads, END);
        for (int example = first; example != END; ) {
            int answer = examples.answer(example, question);
            int next = examples.next(example);
            if (heads[answer] == END) {
                heads[answer] = example;
            } else {
                examples.link(tails[answer], example);
            }
            tails[answer] = example;
            examples.link(example, END);
            example = next;
        }
    }

    /** The chance of a new symbol is Good and Turing's: the share of examples whose symbol occurs once. */
    private void fitPrior(SymbolTree tree, int first, int count, long spare) {
        int loners = 0;
        for (int group = first; group != END && store.ensureRoom(spare + Tallies.ENTRY_WORDS); ) {
            int nextGroup = examples.nextGroup(group, tree.factor);
            tree.prior.see(examples.symbol(group, tree.factor));
            loners += examples.next(group) == nextGroup ? 1 : 0;
            group = nextGroup;
        }
        tree.prior.settle((loners + 1.0) / (count + 1.0));
    }

    private void grow(SymbolTree tree, int link, int first, int level, long spare) {
        boolean hasRoom = level < MAX_LEVELS && store.ensureRoom(spare + (MAX_LEVELS + 2) * Nodes.WORDS);
        int rank = hasRoom ? bestRank(tree, first) : Nodes.LEAF;
        if (rank == Nodes.LEAF) {
            tree.nodes.add(link, Nodes.LEAF, 0, tree.prior.meanWorth());
            return;
        }
        int question = tree.factor.questions[rank];
        int node = tree.nodes.add(link, question, bestCost, tree.prior.meanWorth());
        partition(first, question);
        int second = heads[1];
        grow(tree, node, heads[0], level + 1, spare);
        grow(tree, node + 1, second, level + 1, spare);
    }

    /** The place among the factor's questions of the one to ask, whose cost it leaves in {@link #bestCost}; or LEAF. */
    private int bestRank(SymbolTree tree, int first) {
        int[] questions = tree.factor.questions;
        Arrays.fill(ones, 0);
        Arrays.fill(scores, 0);
        int total = 0;
        int groups = 0;
        double unsplit = 0;
        for (int example = first; example != END; groups++) {
            long symbol = examples.symbol(example, tree.factor);
            int size = 0;
            Arrays.fill(groupOnes, 0);
            for (;
                    example != END && examples.symbol(example, tree.factor) == symbol;
                    example = examples.next(example)) {
                countOnes(example);
                size++;
            }
            for (int question : questions) {
                scores[question] += logRising(groupOnes[question]) + logRising(size - groupOnes[question]);
                ones[question] += groupOnes[question];
            }
            unsplit += logRising(size);
            total += size;
        }
        return groups < 2 ? Nodes.LEAF : bestRank(questions, total, unsplit, tree.prior.concentration);
    }

    private int bestRank(int[] questions, int total, double unsplit, double concentration) {
        double toBeat = unsplit - LogGamma.of(total + concentration) - LogGamma.of(concentration) - SLACK;
        int best = Nodes.LEAF;
        int offered = 0;
        for (int rank = 0; rank < questions.length; rank++) {
            int yes = ones[questions[rank]];
            if (yes == 0 || yes == total || repeats(questions, rank, total)) {
                continue;
            }
            Topic topic = Topic.of(questions[rank], coding);
            if (topic == Topic.ACTION) {
                bestCost = 0;
                return rank;
            }
            double cost = cost(topic, offered++);
            double score = scores[questions[rank]]
                    - LogGamma.of(yes + concentration)
                    - LogGamma.of(total - yes + concentration)
                    - cost;
            if (score > toBeat) {
                toBeat = score;
                bestCost = cost;
                best = rank;
            }
        }
        return best;
    }

    /** Whether a bit of about the same age parts the examples alike, as those of one field often do. */
    private boolean repeats(int[] questions, int rank, int total) {
        int question = questions[rank];
        for (int before = Math.max(0, rank - coding.cycleBits()); before < rank; before++) {
            int yes = ones[questions[before]];
            if (scores[questions[before]] == scores[question]
                    && (yes == ones[question] || yes == total - ones[question])) {
                return true;
            }
        }
        return false;
    }

    private void countOnes(int example) {
        for (int word = 0; word < ones.length / Long.SIZE; word++) {
            for (long bits = examples.word(example, word); bits != 0; bits &= bits - 1) {
                groupOnes[Row.question(word, Long.numberOfTrailingZeros(bits))]++;
            }
        }
    }

    /** In nats, for a question with this many on offer before it. Any slower growth lets trees fit noise. */
    private static double cost(Topic topic, int offered) {
        return 1.5 * Math.log(offered + 1.0)
                + (topic == Topic.PAST_ACTION || topic == Topic.PAST_REWARD ? SURCHARGE : 0);
    }

    /** log of a (a + 1) ... (a + n - 1), for the pseudo-count a. */
    private double logRising(int n) {
        return n < TABULATED ? logRisings[n] : LogGamma.of(n + pseudoCount) - LogGamma.of(pseudoCount);
    }
}
