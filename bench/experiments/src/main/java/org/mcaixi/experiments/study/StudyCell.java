package org.mcaixi.experiments.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** One cell of a study's grid: the rows that differ only in their seed. There is at least one. */
public record StudyCell(List<Row> rows) {
    /** In the order of each cell's first row. */
    public static List<StudyCell> group(List<Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(
                                row.environment(),
                                row.agent(),
                                row.job().variant(),
                                row.planner(),
                                row.simulations(),
                                row.experience()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(StudyCell::new)
                .toList();
    }

    /** For what the rows have in common. */
    public Row any() {
        return rows.get(0);
    }

    public int seeds() {
        return rows.size();
    }

    public double mean(ToDoubleFunction<Result> measure) {
        return rows.stream().map(Row::result).mapToDouble(measure).average().orElseThrow();
    }

    public double reward() {
        return mean(Result::meanReward);
    }

    /** Of the mean reward over the seeds; with one seed, over its cycles. */
    public double standardError() {
        return seeds() == 1 ? any().result().standardError() : standardError(Result::meanReward);
    }

    /** Of the rows' {@linkplain Row#score scores}. With one seed, the error is over its episodes or cycles. */
    public Estimate score() {
        return seeds() == 1 ? new Estimate(any().score(), any().scoreError()) : estimate(Row::score);
    }

    /** Of the rows' {@linkplain Row#online online scores}. With one seed, it has no error. */
    public Estimate online() {
        return estimate(Row::online);
    }

    /** Only the first seeds, to set beside a cell that has no others. */
    public StudyCell firstSeeds(int count) {
        return new StudyCell(rows.stream().limit(count).toList());
    }

    private Estimate estimate(ToDoubleFunction<Row> measure) {
        return Estimate.of(rows.stream().mapToDouble(measure).toArray());
    }

    /** Of a measure's mean over the seeds; NaN with one seed. */
    public double standardError(ToDoubleFunction<Result> measure) {
        return estimate(row -> measure.applyAsDouble(row.result())).standardError();
    }
}
