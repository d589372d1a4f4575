package org.mcaixi.experiments.suite;

import static org.mcaixi.experiments.suite.Cells.BETTER;
import static org.mcaixi.experiments.suite.Cells.NONE;
import static org.mcaixi.experiments.suite.Cells.WORSE;
import static org.mcaixi.experiments.suite.Cells.exact;
import static org.mcaixi.experiments.suite.Cells.percent;
import static org.mcaixi.experiments.suite.Cells.score;
import static org.mcaixi.experiments.suite.Cells.table;
import static org.mcaixi.experiments.suite.Cells.time;
import static org.mcaixi.experiments.suite.Cells.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.run.RunSettings;
import org.mcaixi.experiments.study.Estimate;
import org.mcaixi.experiments.study.Result;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.experiments.study.StudyCell;

/** The tables of the suite's report, but for the {@linkplain AblationTable ablation's}. */
final class SuiteTables {
    static final double COST_BAR = 0.1;
    static final double ONLINE_BAR = 0.9;

    private final SuiteResults results;

    SuiteTables(SuiteResults results) {
        this.results = results;
    }

    /** Auto on all but the hosts. */
    Table scores() {
        Table table = table(List.of(
                "environment", "cycles", "seeds", "random", "online", "frozen", "optimum", "target", "verdict"));
        for (Benchmark benchmark : results.benchmarks()) {
            results.last(benchmark, Contender.AUTO)
                    .filter(auto -> !benchmark.isHost())
                    .ifPresent(auto -> table.add(
                            benchmark.name(),
                            Figures.count(benchmark.cycles()),
                            Integer.toString(auto.seeds()),
                            Figures.rounded(benchmark.random()),
                            score(auto.online()),
                            score(auto.score()),
                            exact(benchmark.optimum()),
                            exact(benchmark.target()),
                            results.verdict(benchmark).map(Cells::verdict).orElse(NONE)));
        }
        return table;
    }

    Table hosts() {
        Table table = table(List.of(
                "host",
                "cycles",
                "seeds",
                "random",
                "online",
                "frozen",
                "rule",
                "share of the rule",
                "target",
                "verdict"));
        for (Benchmark host :
                results.benchmarks().stream().filter(Benchmark::isHost).toList()) {
            Optional<StudyCell> auto = results.last(host, Contender.AUTO);
            Optional<StudyCell> rule = results.last(host, SuiteStudy.RULE);
            table.add(
                    host.name(),
                    Figures.count(host.cycles()),
                    auto.or(() -> rule)
                            .map(cell -> Integer.toString(cell.seeds()))
                            .orElse(NONE),
                    Figures.rounded(host.random()),
                    auto.map(cell -> score(cell.online())).orElse(NONE),
                    auto.map(cell -> score(cell.score())).orElse(NONE),
                    results.paired(host, Contender.AUTO.id(), SuiteStudy.RULE)
                            .map(pairs -> pairs.ofBase(Row::online))
                            .or(() -> rule.map(StudyCell::online))
                            .map(Cells::score)
                            .orElse(NONE),
                    results.shareOfRule(host).map(Cells::share).orElse(NONE),
                    percent(host.target()),
                    results.verdict(host).map(Cells::verdict).orElse(NONE));
        }
        return table;
    }

    /** One kind of score of every contender, wherever auto has a rival. */
    Table rivals(Function<StudyCell, Estimate> measure) {
        Table table = table(List.of("environment", "cycles", "q-learning", "window", "paper", "tuned", "auto"));
        for (Benchmark benchmark : results.benchmarks()) {
            if (Stream.of(Contender.values())
                    .anyMatch(each -> each != Contender.AUTO
                            && results.last(benchmark, each).isPresent())) {
                table.add(
                        benchmark.name(),
                        Figures.count(benchmark.cycles()),
                        withSeeds(benchmark, Contender.Q_LEARNING, measure),
                        results.last(benchmark, Contender.Q_LEARNING)
                                .map(cell ->
                                        String.valueOf(cell.any().plan().asMap().get(RunSettings.WINDOW.name())))
                                .orElse(NONE),
                        withSeeds(benchmark, Contender.PAPER, measure),
                        withSeeds(benchmark, Contender.TUNED, measure),
                        withSeeds(benchmark, Contender.AUTO, measure));
            }
        }
        return table;
    }

    private String withSeeds(Benchmark benchmark, Contender contender, Function<StudyCell, Estimate> measure) {
        return results.last(benchmark, contender)
                .map(cell -> score(measure.apply(cell)) + " (" + cell.seeds() + ")"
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
                        benchmark.name(),
                        Integer.toString(base.seeds()),
                        Integer.toString(usual),
                        score(base.score())));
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

    Table fading() {
        Table table = table(
                List.of("environment", "cycles", "random", "online score", "optimum", "share of the way", "verdict"));
        for (Benchmark benchmark : results.benchmarks()) {
            results.lateOnline(benchmark)
                    .ifPresent(score -> table.add(
                            benchmark.name(),
                            Figures.count((SuiteStudy.ONLINE_LIVES - 1) * benchmark.cycles()) + " to "
                                    + Figures.count(SuiteStudy.ONLINE_LIVES * benchmark.cycles()),
                            Figures.rounded(benchmark.random()),
                            score(score),
                            Figures.exact(benchmark.optimum()),
                            percent(benchmark.share(score.mean())),
                            verdict(benchmark.share(score.mean()) >= ONLINE_BAR)));
        }
        return table;
    }

    private static String against(Optional<StudyCell> cell, StudyCell base) {
        return cell.map(StudyCell::score)
                .map(score -> score(score) + mark(score, base.score()))
                .orElse(NONE);
    }

    /** For a difference that is beyond the error, and large enough to be printed. */
    private static String mark(Estimate score, Estimate base) {
        if (score(score).equals(score(base))) {
            return "";
        }
        return score.isClearlyBelow(base) ? " " + WORSE : base.isClearlyBelow(score) ? " " + BETTER : "";
    }
}
