package org.mcaixi.auto.values;

import org.mcaixi.auto.memories.Memories;
import org.mcaixi.auto.tuning.Ingredient;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/** What the tree that is being grown may ask, and how much a question must show. */
final class SplitRules implements Persistent {
    private static final int FEWEST_ROWS = 8;

    /** A large node first looks at about this many of its rows, and at more only if those show nothing. */
    private static final int SHARED_SAMPLE = 512;

    private static final int TABLE_SAMPLE = 2048;

    /** A shared tree's node with fewer rows could hardly prove a new memory, so it does not spend time on them. */
    private static final int ROWS_FOR_NEW_MEMORIES = 256;

    /** Every shared tree tries all inputs if there are no more than this. */
    private static final int FEW_INPUTS = 2 * Rows.LANES;

    /** In a table of more keys, one will show a difference by chance, so each must earn its share of the doubt. */
    private static final double FEW_KEYS = 8;

    boolean shared;

    /** How many of the first features may be asked about. */
    int askable;

    /** A node with fewer is not split. */
    int fewestRows;

    /** In nats, on top of what a question costs for its feature. */
    double extraCost;

    /** In the histogram's units: what is added to a variance, so that no difference is too small to be in doubt. */
    double varianceFloor;

    private final ValueSpec spec;
    private final Memories memories;
    private final Rows rows;

    /** Whether this tree looks for features that no other has asked about. Only the first shared one does. */
    private boolean scouts;

    SplitRules(ValueSpec spec, Rows rows) {
        this.spec = spec;
        this.memories = spec.memories();
        this.rows = rows;
    }

    void forTable(Fit fit, Fit previous) {
        shared = false;
        askable = allFeatures(fit);
        fewestRows = FEWEST_ROWS;
        extraCost = Math.log(Math.max(1, fit.forest.keyCount() / FEW_KEYS));
        setFloor(Tuning.TABLE_RESOLUTION, fit, previous);
    }

    /** Where room is short, a tree stops early in all its branches, and leaves the later trees their part. */
    void forSharedTree(int tree, Fit fit, Fit previous) {
        shared = true;
        scouts = tree == 0;
        askable = fit.outlook() != Outlook.LONG ? allFeatures(fit) : memories.inputs.count();
        int leaves = Math.max(1, fit.roomForLeaves() / (fit.forest.sharedTrees() - tree));
        fewestRows = Math.max(FEWEST_ROWS, rows.count() / leaves);
        extraCost = 0;
        setFloor(Tuning.SHARED_RESOLUTION, fit, previous);
    }

    private int allFeatures(Fit fit) {
        boolean followsDrift = fit.outlook().followsDrift(!shared) && spec.without() != Ingredient.DRIFT;
        return followsDrift ? memories.featureCount() : memories.age;
    }

    private void setFloor(double resolution, Fit fit, Fit previous) {
        double noise = fit.recalls() ? Tuning.NOISE_SHARE * previous.averager.noise() : 0;
        double doubt = (noise + fit.iteration.precision(rows.mean())) / rows.spread();
        varianceFloor = (resolution * resolution + doubt * doubt) * SplitHistogram.UNIT * SplitHistogram.UNIT;
    }

    int sample() {
        return shared ? SHARED_SAMPLE : TABLE_SAMPLE;
    }

    boolean mayAsk(int feature, int nodeRows, Fit fit, Fit previous) {
        if (feature >= askable || !shared) {
            return feature < askable;
        }
        boolean input = feature < memories.inputs.count();
        if ((input && memories.inputs.count() <= FEW_INPUTS) || previous.prior.favors(feature)) {
            return true;
        }
        boolean provable = input || nodeRows >= Math.min(ROWS_FOR_NEW_MEMORIES, rows.count() / 16);
        return provable && (scouts || fit.prior.hasAsked(feature));
    }

    @Override
    public void persist(Archive archive) {
        shared = archive.keep(shared);
        askable = archive.keep(askable);
        fewestRows = archive.keep(fewestRows);
        extraCost = archive.keep(extraCost);
        varianceFloor = archive.keep(varianceFloor);
        scouts = archive.keep(scouts);
    }
}
