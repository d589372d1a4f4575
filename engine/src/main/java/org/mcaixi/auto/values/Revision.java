package org.mcaixi.auto.values;

import org.mcaixi.auto.memories.Move;
import org.mcaixi.auto.tuning.Tuning;
import org.mcaixi.store.Archive;
import org.mcaixi.store.Persistent;

/**
 * How far a new fit's values are from the previous one's, on some of the latest moves. A shift that all values share
 * changes no decision, so only the scatter of the changes counts.
 */
final class Revision implements Persistent {
    private final Appraisal appraisal;
    private final Scatter values = new Scatter();
    private final Scatter changes = new Scatter();

    Revision(int actions) {
        this.appraisal = new Appraisal(actions);
    }

    void clear() {
        values.clear();
        changes.clear();
    }

    /** Returns the work. */
    int compare(Move move, Fit fit, Fit previous) {
        double before = value(move, previous);
        double change = value(move, fit) - before;
        if (!Double.isNaN(change)) {
            values.add(before);
            changes.add(change);
        }
        return 2 * (fit.costs.locating() + fit.costs.appraisal());
    }

    private double value(Move move, Fit fit) {
        fit.averager.appraise(move.from, appraisal);
        return appraisal.values[move.step.action];
    }

    /** Whether the changes stand out both from the noise in a target and from the spread of the values. */
    boolean matters(double noise) {
        double spread = values.squares + values.count * noise * noise;
        return changes.count < 2 || changes.squares > Tuning.NEGLIGIBLE_CHANGE * Tuning.NEGLIGIBLE_CHANGE * spread;
    }

    @Override
    public void persist(Archive archive) {
        values.persist(archive);
        changes.persist(archive);
    }

    /** The squared deviations from the mean, by Welford's method. */
    private static final class Scatter implements Persistent {
        int count;
        double mean;
        double squares;

        void add(double value) {
            double deviation = value - mean;
            count++;
            mean += deviation / count;
            squares += deviation * (value - mean);
        }

        void clear() {
            count = 0;
            mean = 0;
            squares = 0;
        }

        @Override
        public void persist(Archive archive) {
            count = archive.keep(count);
            mean = archive.keep(mean);
            squares = archive.keep(squares);
        }
    }
}
