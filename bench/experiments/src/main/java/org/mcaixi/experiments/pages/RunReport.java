package org.mcaixi.experiments.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.LineChart;
import org.mcaixi.experiments.report.Machine;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.run.Run;
import org.mcaixi.experiments.run.RunPlan;
import org.mcaixi.experiments.run.Tally;
import org.mcaixi.experiments.run.Trace;

/** One run: its rewards, and its reward, time and memory against age. */
public final class RunReport {
    private static final int POINTS = 64;

    private RunReport() {}

    public static Page of(Run run, String command) {
        RunPlan plan = run.plan();
        List<Trace.Span> spans = run.age() == 0 ? List.of() : run.trace().spans(POINTS);
        LineChart reward = chart("Reward", "mean reward a cycle", spans, Trace.Span::meanReward);
        plan.blueprint().domain().ifPresent(domain -> {
            domain.optimum().ifPresent(optimum -> reward.rule("optimum", optimum));
            reward.rule("random play", domain.randomReward());
        });
        List<LineChart> charts = new ArrayList<>(
                List.of(reward, chart("Time", "milliseconds a cycle", spans, span -> span.secondsPerCycle() * 1e3)));
        if (run.agent().isPresent()) {
            charts.add(chart("Memory", "MiB in the model", spans, span -> (double) span.modelBytes() / 0x1p20));
        }

        Table phases = new Table("phase", "cycles", "mean reward", "standard error", "simulations", "searching");
        phases.add(phase("learn", run.learning()));
        phases.add(phase("eval", run.evaluation()));
        Table ages = new Table("up to cycle", "mean reward", "time a cycle", "model");
        spans.forEach(span -> ages.add(
                Figures.count(span.age()),
                Figures.reward(span.meanReward()),
                Figures.duration(span.secondsPerCycle()),
                Figures.bytes(span.modelBytes())));
        Table settings = new Table("setting", "value");
        plan.resolved().forEach((name, value) -> settings.add(name, Objects.toString(value, "off")));

        return new Page(plan.blueprint().name() + ": a run of "
                        + plan.playerKind().id())
                .table(phases)
                .paragraph("Learning explores; the evaluation after it is greedy. Each point is the mean since"
                        + " the one before it.")
                .charts(charts)
                .foldedTable("The points", ages)
                .heading("To repeat it")
                .code(command)
                .paragraph("Times are from " + Machine.describe() + ".")
                .table(settings);
    }

    /** A phase's name, cycles, mean reward, standard error, simulations and search time. */
    public static String[] phase(String name, Tally phase) {
        return new String[] {
            name,
            Figures.count(phase.cycles()),
            Figures.reward(phase.meanReward()),
            Figures.reward(phase.standardError()),
            Figures.count(phase.simulations()),
            Figures.duration(phase.searchSeconds())
        };
    }

    private static LineChart chart(
            String title, String unit, List<Trace.Span> spans, ToDoubleFunction<Trace.Span> measure) {
        return new LineChart(title, "age (cycles)", unit, false)
                .line(
                        unit,
                        0,
                        spans.stream()
                                .map(span -> new LineChart.Point((double) span.age(), measure.applyAsDouble(span), 0))
                                .toList());
    }
}
