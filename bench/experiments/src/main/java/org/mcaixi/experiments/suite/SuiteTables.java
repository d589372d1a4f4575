package org.mcaixi.experiments.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.study.Estimate;
import org.mcaixi.experiments.study.Result;
import org.mcaixi.experiments.study.StudyCell;

/** The tables of the suite's report. */
final class SuiteTables {
    static final double COST_BAR = 0.1;
    static final double ONLINE_BAR = 0.9;
    static final String WORSE = "▼";
    static final String BETTER = "▲";

    private static final String MET = "met";
    private static final String MISSED = "missed";
    private static final String NONE = "-";

    private final SuiteResults results;

    SuiteTables(SuiteResults results) {
        this.results = results;
    }

    Table scores() {
        Table table = table(List.of(
                "environment",
                "cycles",
                "random",
                "q-learning",
                "window",
                "paper",
                "tuned",
                "auto",
                "optimum",
                "target",
                "verdict"));
        for (Benchmark benchmark : results.benchmarks()) {
            table.add(
                    benchmark.name(),
                    Figures.count(benchmark.cycles()),
                    Figures.rounded(benchmark.random()),
                    score(benchmark, Contender.Q_LEARNING),
                    results.last(benchmark, Contender.Q_LEARNING)
                            .map(cell ->
                                    String.valueOf(cell.any().plan().asMap().get(RunSettings.WINDOW.name())))
                            .orElse(NONE),
                    score(benchmark, Contender.PAPER),
                    score(benchmark, Contender.TUNED),
                    score(benchmark, Contender.AUTO),
                    exact(benchmark.optimum()),
                    exact(benchmark.target()),
                    results.last(benchmark, Contender.AUTO)
                            .filter(cell -> benchmark.hasTarget())
                            .map(cell -> verdict(benchmark.isMetBy(cell.score())))
                            .orElse(NONE));
        }
        return table;
    }

    private String score(Benchmark benchmark, Contender contender) {
        return results.last(benchmark, contender)
                .map(cell -> text(cell.score()) + " (" + cell.seeds() + ")"
                        + (cell.any().experience() < benchmark.cycles()
                                ? " at " + Figures.count(cell.any().experience())
                                : ""))
                .orElse(NONE);
    }

    Table costs() {
        Table table = table(List.of(
                "environment",
                "auto, frozen",
                "tuned, frozen",
                "auto, learning",
                "tuned, learning",
                "auto over tuned"));
        for (Benchmark benchmark : results.benchmarks()) {
            table.add(
                    benchmark.name(),
                    frozenTime(benchmark, Contender.AUTO),
                    frozenTime(benchmark, Contender.TUNED),
                    time(results.secondsPerLearningCycle(benchmark, Contender.AUTO)),
                    time(results.secondsPerLearningCycle(benchmark, Contender.TUNED)),
                    Figures.rounded(results.cost(benchmark)));
        }
        double mean = results.meanCost();
        table.add("geometric mean", "", "", "", "", Figures.rounded(mean) + ", " + verdict(mean <= COST_BAR));
        return table;
    }

    private String frozenTime(Benchmark benchmark, Contender contender) {
        return results.last(benchmark, contender)
                .map(cell -> time(cell.mean(Result::secondsPerCycle)))
                .orElse(NONE);
    }

    Table simulations() {
        List<String> header = new ArrayList<>(List.of("environment", "seeds", "default simulations", "score"));
        SuiteStudy.SIMULATIONS.forEach(count -> header.add("with " + count));
        Table table = table(header);
        for (Benchmark benchmark : results.benchmarks()) {
            int usual = SuiteStudy.auto(benchmark).settings().simulations();
            searching(benchmark, usual).ifPresent(base -> {
                List<String> row = new ArrayList<>(List.of(
                        benchmark.name(), Integer.toString(base.seeds()), Integer.toString(usual), text(base.score())));
                SuiteStudy.SIMULATIONS.forEach(count -> row.add(against(searching(benchmark, count), base)));
                table.add(row.toArray(String[]::new));
            });
        }
        return table;
    }

    private Optional<StudyCell> searching(Benchmark benchmark, int simulations) {
        return results.of(benchmark, SuiteStudy.MORE_SIMULATIONS).stream()
                .filter(cell -> cell.any().simulations() == simulations)
                .findFirst();
    }

    Table online() {
        Table table = table(
                List.of("environment", "cycles", "random", "online score", "optimum", "share of the way", "verdict"));
        for (Benchmark benchmark : results.benchmarks()) {
            results.online(benchmark)
                    .ifPresent(score -> table.add(
                            benchmark.name(),
                            Figures.count((SuiteStudy.ONLINE_LIVES - 1) * benchmark.cycles()) + " to "
                                    + Figures.count(SuiteStudy.ONLINE_LIVES * benchmark.cycles()),
                            Figures.rounded(benchmark.random()),
                            text(score),
                            Figures.exact(benchmark.optimum()),
                            percent(benchmark.share(score.mean())),
                            verdict(benchmark.share(score.mean()) >= ONLINE_BAR)));
        }
        return table;
    }

    Table ablation() {
        Table table = table(Stream.concat(
                        Stream.of("environment", "seeds", "auto"),
                        Ablation.ALL.stream().map(Ablation::label))
                .toList());
        for (Benchmark benchmark : results.benchmarks()) {
            List<Optional<StudyCell>> ablated = Ablation.ALL.stream()
                    .map(ablation -> results.last(benchmark, ablation.variant()))
                    .toList();
            int seeds = ablated.stream()
                    .flatMap(Optional::stream)
                    .mapToInt(StudyCell::seeds)
                    .max()
                    .orElse(0);
            Optional<StudyCell> auto = results.last(benchmark, Contender.AUTO);
            if (seeds > 0 && auto.isPresent()) {
                StudyCell whole = auto.get().firstSeeds(seeds);
                table.add(Stream.concat(
                                Stream.of(benchmark.name(), Integer.toString(seeds), text(whole.score())),
                                ablated.stream().map(cell -> against(cell, whole)))
                        .toArray(String[]::new));
            }
        }
        return table;
    }

    private static Table table(List<String> header) {
        return new Table(header.toArray(String[]::new))
                .highlight(MET, Table.Tone.GOOD)
                .highlight(BETTER, Table.Tone.GOOD)
                .highlight(MISSED, Table.Tone.BAD)
                .highlight(WORSE, Table.Tone.BAD);
    }

    private static String against(Optional<StudyCell> cell, StudyCell base) {
        return cell.map(StudyCell::score)
                .map(score -> text(score) + mark(score, base.score()))
                .orElse(NONE);
    }

    /** For a difference that is beyond the error, and large enough to be printed. */
    private static String mark(Estimate score, Estimate base) {
        if (text(score).equals(text(base))) {
            return "";
        }
        return score.isClearlyBelow(base) ? " " + WORSE : base.isClearlyBelow(score) ? " " + BETTER : "";
    }

    /** Fewer decimals for a larger score, so that columns stay narrow. */
    private static String text(Estimate score) {
        double size = Math.abs(score.mean());
        String format = size >= 100 ? "%,.0f" : size >= 10 ? "%.1f" : "%.3f";
        return Stream.of(score.mean(), score.standardError())
                .takeWhile(Double::isFinite)
                .map(value -> String.format(Locale.ROOT, format, value))
                .reduce((mean, error) -> mean + " ± " + error)
                .orElse(NONE);
    }

    private static String exact(double value) {
        return Double.isNaN(value) ? NONE : Figures.exact(value);
    }

    private static String time(double seconds) {
        return Double.isNaN(seconds) ? NONE : Figures.duration(seconds);
    }

    static String percent(double share) {
        return Figures.rounded(100 * share) + "%";
    }

    private static String verdict(boolean met) {
        return met ? MET : MISSED;
    }
}
