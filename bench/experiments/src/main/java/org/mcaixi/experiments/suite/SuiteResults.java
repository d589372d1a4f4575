package org.mcaixi.experiments.suite;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mcaixi.experiments.study.Estimate;
import org.mcaixi.experiments.study.Returns;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.experiments.study.StudyCell;

/** The cells of the suite, looked up as its tables and charts need them. Any of them may be missing. */
final class SuiteResults {
    private final List<StudyCell> cells;
    private final List<Benchmark> benchmarks;

    SuiteResults(List<Row> rows) {
        this.cells = StudyCell.group(rows);
        this.benchmarks =
                SuiteStudy.benchmarks(cells.stream()
                                .map(cell -> cell.any().plan().blueprint())
                                .toList())
                        .stream()
                        .filter(benchmark -> cells.stream().anyMatch(cell -> isOf(benchmark, cell)))
                        .toList();
    }

    List<StudyCell> cells() {
        return cells;
    }

    /** Those that have any result. */
    List<Benchmark> benchmarks() {
        return benchmarks;
    }

    private static boolean isOf(Benchmark benchmark, StudyCell cell) {
        return cell.any().environment().equals(benchmark.name());
    }

    /** Youngest first. */
    List<StudyCell> of(Benchmark benchmark, String variant) {
        return cells.stream()
                .filter(cell ->
                        isOf(benchmark, cell) && cell.any().job().variant().equals(variant))
                .sorted(Comparator.comparingLong(cell -> cell.any().experience()))
                .toList();
    }

    /** A variant at the end of its life. */
    Optional<StudyCell> last(Benchmark benchmark, String variant) {
        return of(benchmark, variant).stream()
                .filter(cell ->
                        cell.any().experience() == cell.any().job().plan().cycles())
                .findFirst();
    }

    /** A contender at the end of its life, in the variant that scores best there. */
    Optional<StudyCell> last(Benchmark benchmark, Contender contender) {
        return contender.variants(benchmark).stream()
                .flatMap(variant -> last(benchmark, variant.label()).stream())
                .max(Comparator.comparingDouble(cell -> cell.score().mean()));
    }

    /** The learning curve that ends in {@link #last(Benchmark, Contender)}. */
    List<StudyCell> curve(Benchmark benchmark, Contender contender) {
        return last(benchmark, contender)
                .map(cell -> of(benchmark, cell.any().job().variant()))
                .orElse(List.of());
    }

    /** Two variants at the end of their lives, if they have a seed in common. */
    Optional<Pairs> paired(Benchmark benchmark, String variant, String base) {
        return last(benchmark, variant)
                .flatMap(cell -> last(benchmark, base).map(baseCell -> Pairs.of(cell, baseCell)))
                .filter(pairs -> pairs.seeds() > 0);
    }

    /** Auto's online score on a host, over the rule's on the same seeds. */
    Optional<Estimate> shareOfRule(Benchmark host) {
        return paired(host, Contender.AUTO.id(), SuiteStudy.RULE).map(pairs -> {
            Estimate gain = pairs.change(Row::online, pairs.ofBase(Row::online).mean());
            return new Estimate(1 + gain.mean(), gain.standardError());
        });
    }

    /** Whether auto meets the target; empty if there is none, or nothing to judge by. */
    Optional<Boolean> verdict(Benchmark benchmark) {
        Optional<Estimate> judged = benchmark.isHost()
                ? shareOfRule(benchmark)
                : last(benchmark, Contender.AUTO).map(StudyCell::score);
        return judged.map(score -> score.mean() >= benchmark.target());
    }

    /** The mean over the seeds that were timed; NaN if none was. */
    static double learningSeconds(StudyCell cell) {
        return cell.rows().stream()
                .mapToDouble(row -> row.result().learningSeconds())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** The processor time of a contender's learning cycle, as the mean over its life; NaN if it is not known. */
    double secondsPerLearningCycle(Benchmark benchmark, Contender contender) {
        return last(benchmark, contender)
                .map(cell -> learningSeconds(cell) / (double) cell.any().experience())
                .orElse(Double.NaN);
    }

    /** Auto's {@link #secondsPerLearningCycle} over tuned's. */
    double cost(Benchmark benchmark) {
        return secondsPerLearningCycle(benchmark, Contender.AUTO) / secondsPerLearningCycle(benchmark, Contender.TUNED);
    }

    /** Those whose {@link #cost} is known. */
    List<Benchmark> costed() {
        return benchmarks.stream()
                .filter(benchmark -> Double.isFinite(cost(benchmark)))
                .toList();
    }

    /** The geometric mean of the costs that are known; NaN if none is. */
    double meanCost() {
        return Math.exp(costed().stream()
                .mapToDouble(benchmark -> Math.log(cost(benchmark)))
                .average()
                .orElse(Double.NaN));
    }

    /** The learner's own score between the two evaluations of its online life, exploration included. */
    Optional<Estimate> lateOnline(Benchmark benchmark) {
        Map<Integer, List<Row>> lives = of(benchmark, SuiteStudy.ONLINE).stream()
                .flatMap(cell -> cell.rows().stream())
                .collect(Collectors.groupingBy(row -> row.job().number()));
        double[] scores = lives.values().stream()
                .filter(life -> life.size() == 2)
                .mapToDouble(life -> onlineBetween(life.get(0), life.get(1)))
                .toArray();
        return scores.length == 0 ? Optional.empty() : Optional.of(Estimate.of(scores));
    }

    private static double onlineBetween(Row earlier, Row later) {
        if (!later.hasEpisodes()) {
            return meanOfRest(
                    earlier.result().onlineReward(), earlier.experience(),
                    later.result().onlineReward(), later.experience());
        }
        Returns before = earlier.result().returns();
        Returns after = later.result().returns();
        return meanOfRest(before.onlineMean(), before.onlineEpisodes(), after.onlineMean(), after.onlineEpisodes());
    }

    /** The mean of a sample without its first part. */
    private static double meanOfRest(double partMean, long partSize, double wholeMean, long wholeSize) {
        return (wholeMean * (double) wholeSize - partMean * (double) partSize) / (double) (wholeSize - partSize);
    }
}
