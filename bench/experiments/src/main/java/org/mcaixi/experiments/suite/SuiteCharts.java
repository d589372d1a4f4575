package org.mcaixi.experiments.suite;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mcaixi.experiments.pages.Sections;
import org.mcaixi.experiments.report.DotChart;
import org.mcaixi.experiments.report.Drawing;
import org.mcaixi.experiments.report.LineChart;
import org.mcaixi.experiments.report.RatioChart;
import org.mcaixi.experiments.run.ReferenceScores;
import org.mcaixi.experiments.study.StudyCell;

/** The charts of the suite's report. A contender has the same colour in all of them. */
final class SuiteCharts {
    private static final int RULE_COLOUR = Contender.values().length;

    private final SuiteResults results;

    SuiteCharts(SuiteResults results) {
        this.results = results;
    }

    Drawing scores() {
        DotChart chart = new DotChart("Scores after learning", "from random play to the optimum", Contender.ids());
        for (Benchmark benchmark : results.benchmarks()) {
            if (!benchmark.isHost()) {
                chart.add(
                        benchmark.name() + (Double.isNaN(benchmark.optimum()) ? " (to target)" : ""),
                        Stream.of(Contender.values())
                                .map(contender -> results.last(benchmark, contender)
                                        .map(cell ->
                                                benchmark.share(cell.score().mean()))
                                        .orElse(Double.NaN))
                                .toList());
            }
        }
        return chart;
    }

    Drawing speedups() {
        RatioChart chart = new RatioChart(
                "Speed of a learning cycle",
                List.of("auto's, in multiples of tuned's at " + Contender.SIMULATIONS + " simulations"));
        results.costed().forEach(benchmark -> chart.add(benchmark.name(), List.of(1 / results.cost(benchmark))));
        chart.add("geometric mean", List.of(1 / results.meanCost()));
        return chart;
    }

    List<LineChart> byExperience() {
        return curves("experience (cycles)", cell -> (double) cell.any().experience());
    }

    List<LineChart> byTime() {
        return curves("processor time spent learning (seconds)", SuiteResults::learningSeconds);
    }

    private List<LineChart> curves(String across, ToDoubleFunction<StudyCell> position) {
        return results.benchmarks().stream()
                .map(benchmark -> benchmark.isHost()
                        ? onlineCurves(benchmark, across, position)
                        : frozenCurves(benchmark, across, position))
                .toList();
    }

    private LineChart onlineCurves(Benchmark host, String across, ToDoubleFunction<StudyCell> position) {
        return new LineChart(host.name(), across, "mean reward so far, online", true)
                .line(Contender.AUTO.id(), 0, onlinePoints(results.of(host, Contender.AUTO.id()), position))
                .line(SuiteStudy.RULE, RULE_COLOUR, onlinePoints(results.of(host, SuiteStudy.RULE), position));
    }

    private static List<LineChart.Point> onlinePoints(List<StudyCell> cells, ToDoubleFunction<StudyCell> position) {
        return cells.stream()
                .map(cell -> Sections.point(position.applyAsDouble(cell), cell.online()))
                .toList();
    }

    private LineChart frozenCurves(Benchmark benchmark, String across, ToDoubleFunction<StudyCell> position) {
        LineChart chart = Sections.scoreChart(benchmark.name(), across, benchmark.blueprint(), true);
        if (Double.isNaN(benchmark.optimum())) {
            chart.rule("target", benchmark.target());
        } else if (ReferenceScores.of(benchmark.blueprint()).isEmpty()) {
            chart.rule("optimum", benchmark.optimum()); // Only what is built in brings its own.
        }
        for (Contender contender : Contender.values()) {
            chart.line(
                    contender.id(),
                    Contender.ids().indexOf(contender.id()),
                    results.curve(benchmark, contender).stream()
                            .map(cell -> Sections.point(position.applyAsDouble(cell), cell.score()))
                            .toList());
        }
        return chart;
    }
}
