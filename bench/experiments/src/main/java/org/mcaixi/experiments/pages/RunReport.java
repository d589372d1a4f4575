package org.mcaixi.experiments.pages;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.LineChart;
import org.mcaixi.experiments.report.Machine;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.run.HostComparison;
import org.mcaixi.experiments.run.LearningCurve;
import org.mcaixi.experiments.run.ReferenceScores;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.SettingsInUse;
import org.mcaixi.experiments.run.Tally;

/** One run: its phases, and its return, reward, time and memory against age. */
public final class RunReport {
    private static final int POINTS = 64;

    private RunReport() {}

    public static Page of(Run run, String command) {
        RunPlan plan = run.plan();
        List<LearningCurve.Span> spans =
                run.age() == 0 ? List.of() : run.curve().spans(POINTS);
        List<LineChart> charts = new ArrayList<>();
        if (run.hasEpisodes()) {
            charts.add(chart("Return", "mean return an episode", spans, LearningCurve.Span::meanReturn));
        }
        charts.add(chart("Reward", "mean reward a cycle", spans, LearningCurve.Span::meanReward));
        // The first chart shows the score.
        Optional<HostComparison> comparison = HostComparison.of(run);
        comparison.ifPresentOrElse(
                host -> addYardsticks(charts.get(0), host),
                () -> addYardsticks(charts.get(0), ReferenceScores.orSimulated(plan.blueprint())));
        charts.add(chart("Time", "milliseconds a cycle", spans, span -> span.secondsPerCycle() * 1e3));
        if (run.agent().isPresent()) {
            charts.add(chart("Memory", "MiB in the model", spans, span -> (double) span.modelBytes() / 0x1p20));
        }

        Table settings = new Table("setting", "value");
        SettingsInUse.of(plan.resolved()).forEach((name, value) -> settings.add(name, Objects.toString(value, "off")));

        Page page = new Page(
                plan.blueprint().name() + ": a run of " + plan.playerKind().id());
        comparison.ifPresent(host -> page.paragraph("The online score is the mean reward of the learning phase,"
                        + " exploration included. The rule and random play have the same seed and cycles.")
                .table(online(host)));
        if (run.hasEpisodes()) {
            page.table(returns(run, "phase", "standard error"));
        }
        page.table(rewards(run, "phase", "standard error"))
                .paragraph("Learning explores; the evaluation after it is greedy"
                        + (plan.isEvalFrozen() ? " and frozen" : "")
                        + ". Each point is the mean since the one before it.")
                .charts(charts)
                .foldedTable("The points", points(spans, run.hasEpisodes()));
        run.agent().flatMap(TurnsSection::of).ifPresent(turns -> turns.addTo(page));
        run.agent().flatMap(HiddenSection::of).ifPresent(hidden -> hidden.addTo(page));
        return page.heading("To repeat it")
                .code(command)
                .paragraph("Times are from " + Machine.describe() + ".")
                .table(settings);
    }

    private static void addYardsticks(LineChart chart, ReferenceScores scores) {
        scores.optimum().ifPresent(optimum -> chart.rule("optimum", optimum));
        if (!Double.isNaN(scores.random())) {
            chart.rule("random play", scores.random());
        }
    }

    /** What can be earned drifts, so the rule has a curve and not a level. */
    private static void addYardsticks(LineChart chart, HostComparison host) {
        if (!Double.isNaN(host.rule())) {
            chart.line("the rule", 1, line(host.ruleCurve().spans(POINTS), LearningCurve.Span::meanReward));
            chart.rule("random play", host.random());
        }
    }

    private static Table online(HostComparison host) {
        Table table = new Table("online score", "the rule's", "share of the rule's", "random play");
        table.add(
                Figures.reward(host.online()),
                Figures.reward(host.rule()),
                Figures.percent(host.share()),
                Figures.reward(host.random()));
        return table;
    }

    /** The rewards and the search effort of each phase, with these headings for its name and for the error. */
    public static Table rewards(Run run, String phase, String error) {
        Table table = new Table(phase, "cycles", "mean reward", error, "simulations", "searching");
        table.add(rewards("learn", run.learning()));
        table.add(rewards("eval", run.evaluation()));
        return table;
    }

    private static String[] rewards(String name, Tally phase) {
        return new String[] {
            name,
            Figures.count(phase.cycles()),
            Figures.reward(phase.meanReward()),
            Figures.reward(phase.standardError()),
            Figures.count(phase.simulations()),
            Figures.duration(phase.searchSeconds())
        };
    }

    /** The same for the returns of each phase's episodes. */
    public static Table returns(Run run, String phase, String error) {
        Table table = new Table(phase, "episodes", "mean return", error);
        table.add(returns("learn", run.learning()));
        table.add(returns("eval", run.evaluation()));
        return table;
    }

    private static String[] returns(String name, Tally phase) {
        return new String[] {
            name,
            Figures.count(phase.episodes()),
            Figures.reward(phase.meanReturn()),
            Figures.reward(phase.returnStandardError())
        };
    }

    private static Table points(List<LearningCurve.Span> spans, boolean episodic) {
        Map<String, Function<LearningCurve.Span, String>> columns = new LinkedHashMap<>();
        columns.put("up to cycle", span -> Figures.count(span.age()));
        if (episodic) {
            columns.put("mean return", span -> Figures.reward(span.meanReturn()));
        }
        columns.put("mean reward", span -> Figures.reward(span.meanReward()));
        columns.put("time a cycle", span -> Figures.duration(span.secondsPerCycle()));
        columns.put("model", span -> Figures.bytes(span.modelBytes()));
        Table table = new Table(columns.keySet().toArray(String[]::new));
        spans.forEach(span -> table.add(
                columns.values().stream().map(column -> column.apply(span)).toArray(String[]::new)));
        return table;
    }

    private static LineChart chart(
            String title, String unit, List<LearningCurve.Span> spans, ToDoubleFunction<LearningCurve.Span> measure) {
        return new LineChart(title, "age (cycles)", unit, false).line(unit, 0, line(spans, measure));
    }

    private static List<LineChart.Point> line(
            List<LearningCurve.Span> spans, ToDoubleFunction<LearningCurve.Span> measure) {
        return spans.stream()
                .filter(span -> !Double.isNaN(measure.applyAsDouble(span)))
                .map(span -> new LineChart.Point((double) span.age(), measure.applyAsDouble(span), 0))
                .toList();
    }
}
