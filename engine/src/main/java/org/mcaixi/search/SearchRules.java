package org.mcaixi.search;

/**
 * The constants of ρUCT, and how it departs from the paper's.
 *
 * @param ucb the paper's C
 * @param scaledByReturns whether C multiplies the range of the returns seen, in place of their possible range
 * @param bellman whether a history's value is its best action's, in place of the mean of its returns
 * @param expectedRewards whether a step earns the model's mean reward, in place of the one drawn
 * @param prior the weight of the rollout policy's probabilities in UCB
 * @param reuse whether the subtree of what really happened is kept for the next decision
 */
public record SearchRules(
        int horizon,
        double discount,
        double ucb,
        boolean scaledByReturns,
        boolean bellman,
        boolean expectedRewards,
        double prior,
        boolean reuse) {
    /** The paper's rules, with no departure. */
    public static SearchRules ofThePaper(int horizon, double ucb) {
        return new SearchRules(horizon, 1, ucb, false, false, false, 0, false);
    }

    /** With this horizon and constant, for a search that refines an {@link Evaluator}'s values under its discount. */
    public SearchRules refining(double evaluatorsDiscount) {
        return new SearchRules(horizon, evaluatorsDiscount, ucb, true, true, true, 0, false);
    }

    public boolean areThePapers() {
        return discount == 1 && prior == 0 && !(scaledByReturns || bellman || expectedRewards || reuse);
    }

    /** The cycles of a simulation. With reuse there is one more, which the next decision's horizon will cover. */
    public int length() {
        return reuse ? horizon + 1 : horizon;
    }
}
