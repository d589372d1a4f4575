package org.mcaixi.auto.values;

import static org.mcaixi.auto.values.Forest.TABLE;
import static org.mcaixi.store.WordArray.NONE;

import org.mcaixi.auto.steps.RewardRange;
import org.mcaixi.auto.tuning.Tuning;

/** What a fit does not know yet, which is all that exploration goes by. */
public final class Uncertainty {
    /** Without a table to count them, each action is taken to need this many values of its own. */
    private static final double VALUES_PER_ACTION = 4;

    private final Fit fit;
    private final Forest forest;
    private final Cells cells;
    private final RewardRange rewards;
    private final int actions;

    Uncertainty(Fit fit, RewardRange rewards, int actions) {
        this.fit = fit;
        this.forest = fit.forest;
        this.cells = forest.cells;
        this.rewards = rewards;
        this.actions = actions;
    }

    /**
     * The return if whatever has been tried little turned out as well as can be imagined. The shared trees have no say:
     * that keys have been alike so far is no reason not to look at a new one. Only the long outlook keeps these.
     */
    public double optimisticValue(Appraisal appraisal, int action) {
        int leaf = appraisal.leaves[TABLE];
        double dream = (Math.max(0, rewards.highest()) + rewards.scale()) / (1 - fit.discount());
        return leaf == NONE
                ? dream
                : (cells.optimisticSum(leaf, action) + Tuning.OPTIMISM * dream)
                        / (cells.count(leaf, action) + Tuning.OPTIMISM);
    }

    /** Among the actions that a state, which may be NONE, offers. */
    double bestOptimisticValue(int state, Appraisal appraisal) {
        if (fit.outlook() != Outlook.LONG) {
            return 0;
        }
        double best = Double.NEGATIVE_INFINITY;
        for (int action = 0; action < actions; action++) {
            double value = optimisticValue(appraisal, action);
            if (value > best && fit.states.offers(state, action)) {
                best = value;
            }
        }
        return best;
    }

    /**
     * Fills in the standard error of each action's value; infinite if nothing speaks for it. A cell's variance starts
     * from its leaf's, and that from the whole fit's.
     */
    public void standardErrors(Appraisal appraisal, double[] into) {
        int leaf = forest.tellingLeafAmong(appraisal.leaves);
        double scatter = fit.averager.noise() * fit.averager.noise();
        double freedom = 1;
        for (int action = 0; leaf != NONE && action < actions; action++) {
            scatter += cells.scatter(leaf, action);
            freedom += Math.max(0, cells.count(leaf, action) - 1);
        }
        for (int action = 0; action < actions; action++) {
            int count = leaf == NONE ? 0 : cells.count(leaf, action);
            double variance =
                    count == 0 ? scatter / freedom : (cells.scatter(leaf, action) + scatter / freedom) / count;
            into[action] = Double.isNaN(appraisal.values[action])
                    ? Double.POSITIVE_INFINITY
                    : Math.sqrt(variance / appraisal.steps[action]);
        }
    }

    /**
     * What taking an action here would add to the table: 1 if it was never tried, and soon next to nothing. A leaf that
     * a question or a grid has made is no discovery, since there is no end to those.
     */
    public double novelty(int[] context, int action) {
        if (!forest.keying.isExact()) {
            return 0;
        }
        int root = forest.tellingRoot(context);
        if (root == NONE) {
            return fit.hasRoomForKeys() ? 1 : 0;
        }
        double tries = forest.isLeaf(root) ? cells.count(forest.below(root), action) : Double.POSITIVE_INFINITY;
        return 1 / ((1 + tries) * (1 + tries));
    }

    /** Whether values come from a table that has had enough steps for its size. */
    public boolean isTableMature() {
        return fit.isTabular() && (double) fit.moves() >= Tuning.MATURE * separateValues();
    }

    /** About how many values must each be learnt from steps of their own. */
    public double separateValues() {
        return actions * (forest.keying.isExact() ? forest.keyCount() : VALUES_PER_ACTION);
    }
}
