package org.mcaixi.experiments.suite;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mcaixi.experiments.study.Estimate;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.experiments.study.StudyCell;

/** The rows of a cell beside those of a base, seed by seed, so that the luck of a seed cancels. */
record Pairs(List<Pair> pairs) {
    /** Student's t that chance exceeds in size one time in twenty, by degrees of freedom from 1. */
    private static final double[] CRITICAL_T = {12.71, 4.30, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26};

    /** Two rows with one seed. */
    record Pair(Row row, Row base) {}

    /** A seed that only one of them has is left out. */
    static Pairs of(StudyCell cell, StudyCell base) {
        return new Pairs(cell.rows().stream()
                .flatMap(row -> base.rows().stream()
                        .filter(other -> seed(other) == seed(row))
                        .map(other -> new Pair(row, other)))
                .toList());
    }

    private static long seed(Row row) {
        return row.job().plan().settings().seed();
    }

    int seeds() {
        return pairs.size();
    }

    Estimate ofBase(ToDoubleFunction<Row> measure) {
        return Estimate.of(pairs.stream().map(Pair::base).mapToDouble(measure).toArray());
    }

    /** How far a measure is above the base's, in some unit. */
    Estimate change(ToDoubleFunction<Row> measure, double unit) {
        return Estimate.of(pairs.stream()
                .mapToDouble(pair -> (measure.applyAsDouble(pair.row) - measure.applyAsDouble(pair.base)) / unit)
                .toArray());
    }

    /** Whether a {@link #change} passes a paired t-test at 5%. With over ten seeds, the test is a little strict. */
    boolean isSignificant(Estimate change) {
        return seeds() > 1
                && Math.abs(change.mean())
                        > CRITICAL_T[Math.min(seeds() - 1, CRITICAL_T.length) - 1] * change.standardError();
    }
}
