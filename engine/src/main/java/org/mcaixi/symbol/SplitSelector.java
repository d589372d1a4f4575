package org.mcaixi.symbol;

import java.util.Arrays;
import org.mcaixi.model.Coding;
import org.mcaixi.model.LogGamma;

/**
 * The split criterion: finds the question that best explains the symbols of a node's examples. The action comes first,
 * since other bits often matter only together with it.
 *
 * <p>Naming a question has a cost that grows with its age. A past action or reward costs more than an observation, of
 * which it is often a rough copy that would win by chance. The cost is also the node's prior odds against splitting, so
 * the weighting discounts a question that only looked good because it was the best of many.
 */
final class SplitSelector {
    static final int TABULATED = 256;

    /**
     * A split this many nats short of paying for itself is still made: deeper ones, or later cycles, may bear it out.
     */
    private static final double SLACK = 2;

    /** In nats, for a question about a past action or reward. */
    private static final double PAST_PENALTY = 2;

    private final Coding coding;
    private final double concentration;

    /** By question, the examples that answer 1. */
    private final int[] ones;

    /** By question, the part of the two children's log probability that comes from their counts. */
    private final double[] scores;

    /** By the number of questions on offer before one. Any slower growth lets trees fit noise. */
    private final double[] ageCosts;

    private final double[] logGammas = new double[TABULATED];
    private final double[] logRisings = new double[TABULATED];
    private double pseudoCount;
    private double logGammaOfPseudoCount;

    private int total;
    private double unsplit;
    private double bestCost;

    SplitSelector(Coding coding, int rowWords, double concentration) {
        this.coding = coding;
        this.concentration = concentration;
        this.ones = new int[rowWords * Long.SIZE];
        this.scores = new double[ones.length];
        this.ageCosts = new double[ones.length];
        Arrays.setAll(ageCosts, offered -> 1.5 * Math.log(offered + 1.0));
        Arrays.setAll(logGammas, n -> LogGamma.of(n + concentration));
    }

    /** Readies it for the nodes of a tree with this prior. */
    void usePrior(Prior prior) {
        pseudoCount = concentration * prior.probabilityIfSeen();
        logGammaOfPseudoCount = LogGamma.of(pseudoCount);
        for (int n = 1; n < TABULATED; n++) {
            logRisings[n] = logRisings[n - 1] + Math.log(pseudoCount + n - 1);
        }
    }

    /** Readies it for a node. */
    void clear() {
        Arrays.fill(ones, 0);
        Arrays.fill(scores, 0);
        total = 0;
        unsplit = 0;
    }

    /** Takes in all the node's examples that have one symbol, and returns the {@linkplain WorkCosts work}. */
    int addGroup(BitCounts group, int[] questions) {
        int size = group.size();
        for (int question : questions) {
            int yes = group.ones(question);
            scores[question] += logRising(yes) + logRising(size - yes);
            ones[question] += yes;
        }
        unsplit += logRising(size);
        total += size;
        return questions.length * (size < TABULATED ? WorkCosts.LOOKUP : WorkCosts.LOGARITHMS);
    }

    /** The question to ask, or {@link Nodes#LEAF}. */
    int bestQuestion(int[] questions) {
        double toBeat = unsplit - logGamma(total) - logGamma(0) - SLACK;
        int best = Nodes.LEAF;
        int offered = 0;
        for (int rank = 0; rank < questions.length; rank++) {
            int question = questions[rank];
            int yes = ones[question];
            if (yes == 0 || yes == total || repeats(questions, rank)) {
                continue;
            }
            QuestionKind kind = QuestionKind.of(question, coding);
            if (kind == QuestionKind.ACTION) {
                bestCost = 0;
                return question;
            }
            double cost = ageCosts[offered++]
                    + (kind == QuestionKind.PAST_ACTION || kind == QuestionKind.PAST_REWARD ? PAST_PENALTY : 0);
            double score = scores[question] - logGamma(yes) - logGamma(total - yes) - cost;
            if (score > toBeat) {
                toBeat = score;
                bestCost = cost;
                best = question;
            }
        }
        return best;
    }

    /** In nats. */
    double bestCost() {
        return bestCost;
    }

    int ones(int question) {
        return ones[question];
    }

    /** Whether a bit of about the same age parts the examples alike, as those of one field often do. */
    private boolean repeats(int[] questions, int rank) {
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

    private double logGamma(int n) {
        return n < TABULATED ? logGammas[n] : LogGamma.of(n + concentration);
    }

    /** log of a (a + 1) ... (a + n - 1), for the pseudo-count a. */
    private double logRising(int n) {
        return n < TABULATED ? logRisings[n] : LogGamma.of(n + pseudoCount) - logGammaOfPseudoCount;
    }
}
