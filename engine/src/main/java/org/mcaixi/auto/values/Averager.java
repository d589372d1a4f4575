package org.mcaixi.auto.values;

import static org.mcaixi.auto.values.Forest.TABLE;
import static org.mcaixi.store.WordArray.NONE;

import java.util.Arrays;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * Turns cells into values: the table's where it has been, and elsewhere the mean of the shared trees'. Every value is a
 * mean of targets, with weights that are not negative and sum to one. That makes it an averager in Gordon's sense
 * (1995), so value iteration converges within the bounds of the rewards, whoever chose the actions.
 */
final class Averager implements Persistent {
    private final Forest forest;
    private final Cells cells;

    /** See {@link Tuning#PULL}. A saved policy brings its own. */
    final double pull;

    final double pullSteps;

    private long tests;
    private double absoluteErrors;

    Averager(Forest forest) {
        this(forest, Tuning.PULL, Tuning.PULL_STEPS);
    }

    Averager(Forest forest, double pull, double pullSteps) {
        this.forest = forest;
        this.cells = forest.cells;
        this.pull = pull;
        this.pullSteps = pullSteps;
    }

    /** Fills in the values of an appraisal's leaves. Safe in any thread. */
    void appraise(Appraisal appraisal) {
        if (!readTable(appraisal)) {
            averageSharedTrees(appraisal);
        }
    }

    /** The same for a context, of whose leaves it finds only those that have a say. */
    void appraise(int[] context, Appraisal appraisal) {
        appraisal.leaves[TABLE] = forest.keying.isExact() ? forest.tableLeaf(forest.find(context), context) : NONE;
        if (!readTable(appraisal)) {
            forest.locate(NONE, context, appraisal.leaves);
            averageSharedTrees(appraisal);
        }
    }

    /** False if the table has no say: its leaf has no step, or it is only a grid, which is too coarse. */
    private boolean readTable(Appraisal appraisal) {
        int leaf = appraisal.leaves[TABLE];
        if (leaf == NONE || !forest.keying.isExact()) {
            return false;
        }
        boolean visited = false;
        for (int action = 0; action < appraisal.values.length; action++) {
            int count = cells.count(leaf, action);
            appraisal.values[action] = count == 0 ? Double.NaN : cells.sum(leaf, action) / count;
            appraisal.steps[action] = count;
            visited |= count > 0;
        }
        return visited;
    }

    /** A cell is pulled towards its leaf's mean over all actions, so that a little luck does not make the best. */
    private void averageSharedTrees(Appraisal appraisal) {
        double[] values = appraisal.values;
        Arrays.fill(values, 0);
        Arrays.fill(appraisal.steps, 0);
        int trees = 0;
        for (int tree = 1; tree <= forest.sharedTrees(); tree++) {
            int leaf = appraisal.leaves[tree];
            int steps = 0;
            double sum = 0;
            for (int action = 0; action < values.length; action++) {
                steps += cells.count(leaf, action);
                sum += cells.sum(leaf, action);
            }
            trees += steps > 0 ? 1 : 0;
            for (int action = 0; steps > 0 && action < values.length; action++) {
                int count = cells.count(leaf, action);
                double weight = pull * pullSteps / (pullSteps + count);
                values[action] += (cells.sum(leaf, action) + weight * sum / steps) / (count + weight);
                appraisal.steps[action] += count;
            }
        }
        for (int action = 0; action < values.length; action++) {
            values[action] = appraisal.steps[action] == 0 ? Double.NaN : values[action] / trees;
            appraisal.steps[action] /= Math.max(1, trees);
        }
    }

    /** Measures the noise by a step that has not been counted yet. */
    void test(int[] leaves, int action, double target) {
        int leaf = forest.tellingLeafAmong(leaves);
        if (leaf != NONE && cells.count(leaf, action) > 0) {
            absoluteErrors += Math.abs(target - cells.sum(leaf, action) / cells.count(leaf, action));
            tests++;
        }
    }

    /** The mean absolute error in predicting a step's target. */
    double noise() {
        return tests == 0 ? 0 : absoluteErrors / (double) tests;
    }

    void clear() {
        tests = 0;
        absoluteErrors = 0;
    }

    @Override
    public void persist(Archive archive) {
        tests = archive.keep(tests);
        absoluteErrors = archive.keep(absoluteErrors);
    }
}
