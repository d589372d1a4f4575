package org.mcaixi.experiments.pages;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcaixi.envs.Blueprint;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.LineChart;
import org.mcaixi.experiments.report.Machine;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.run.SettingsInUse;
import org.mcaixi.experiments.study.Estimate;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.Result;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.experiments.study.StudyCell;

/** The parts that the reports of all studies share. */
public final class Sections {
    public static final String METHOD =
            "Each seed learns once, with exploration. At each age a copy of it is evaluated greedily, so"
                    + " evaluation never counts as experience. A figure is the mean over the seeds, and a"
                    + " band is two standard errors"
                    + " either side of it: over the seeds, or with one seed over its cycles or episodes.";

    private static final int MAX_OPEN_ROWS = 40;

    private Sections() {}

    public static List<LineChart.Point> points(Stream<StudyCell> cells, ToLongFunction<Row> across) {
        return cells.map(cell -> point((double) across.applyAsLong(cell.any()), cell.score()))
                .toList();
    }

    /** A score, in a band of two standard errors. */
    public static LineChart.Point point(double across, Estimate score) {
        return new LineChart.Point(across, score.mean(), 2 * score.standardError());
    }

    /** An empty chart of an environment's score, with the optimum if it is known. */
    public static LineChart scoreChart(String title, String across, Blueprint blueprint, boolean logarithmic) {
        LineChart chart = blueprint.spec().hasEpisodes()
                ? new LineChart(title, across, "mean return an episode", logarithmic)
                : rewardChart(title, across, blueprint.domain(), logarithmic);
        blueprint.task().ifPresent(task -> chart.rule("optimum", task.optimum()));
        return chart;
    }

    /** An empty chart of reward, with the optimum if it is known. */
    public static LineChart rewardChart(String title, String across, Optional<Domain> domain, boolean logarithmic) {
        LineChart chart = new LineChart(title, across, "mean reward a cycle", logarithmic);
        domain.ifPresent(known -> known.optimum().ifPresent(optimum -> chart.rule("optimum", optimum)));
        return chart;
    }

    /** The agent, and whatever tells it from others of its kind. */
    static String player(Row row) {
        return (row.agent().id() + " " + row.job().variant()).strip();
    }

    /** A row for each cell, with returns if some environment has episodes, and online scores if one is a host. */
    public static Table table(List<StudyCell> cells) {
        Map<String, Function<StudyCell, String>> columns = new LinkedHashMap<>();
        columns.put("environment", cell -> cell.any().environment());
        columns.put("agent", cell -> player(cell.any()));
        columns.put(
                "planner",
                cell -> SettingsInUse.isAuto(cell.any().plan().asMap())
                        ? ""
                        : cell.any().planner());
        columns.put("experience", cell -> Figures.count(cell.any().experience()));
        columns.put(
                "simulations",
                cell -> cell.any().simulations() == 0
                        ? ""
                        : Figures.count(cell.any().simulations()));
        columns.put("seeds", cell -> Integer.toString(cell.seeds()));
        columns.put("mean reward", cell -> Figures.reward(cell.reward()));
        columns.put("standard error", cell -> Figures.reward(cell.standardError()));
        if (cells.stream().anyMatch(cell -> cell.any().hasEpisodes())) {
            columns.put(
                    "mean return",
                    cell -> cell.any().hasEpisodes()
                            ? Figures.reward(cell.score().mean())
                            : "");
            columns.put(
                    "its error",
                    cell -> cell.any().hasEpisodes()
                            ? Figures.reward(cell.score().standardError())
                            : "");
        }
        if (cells.stream().anyMatch(cell -> cell.any().plan().blueprint().host().isPresent())) {
            columns.put("online", cell -> Figures.reward(cell.online().mean()));
        }
        columns.put("time a cycle", cell -> Figures.duration(cell.mean(Result::secondsPerCycle)));
        Table table = new Table(columns.keySet().toArray(String[]::new)).wrap(1);
        for (StudyCell cell : cells) {
            table.add(
                    columns.values().stream().map(column -> column.apply(cell)).toArray(String[]::new));
        }
        return table;
    }

    public static void failures(Page page, List<String> failures) {
        if (!failures.isEmpty()) {
            page.heading("Failed jobs")
                    .paragraph("Their missing evaluations are left out below.")
                    .code(String.join("\n", failures));
        }
    }

    /** The command, and every setting in use: once if all jobs share it, and otherwise for each kind of job. */
    public static void settings(Page page, List<Job> jobs, String command) {
        Map<String, List<Job>> kinds = jobs.stream()
                .collect(Collectors.groupingBy(
                        job -> (job.plan().blueprint().name() + " "
                                        + job.plan().playerKind().id() + " " + job.variant())
                                .strip(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<String, Map<String, String>> values = new LinkedHashMap<>();
        kinds.forEach((kind, ofKind) -> values.put(kind, settingsOf(ofKind)));
        Map<String, String> common =
                new LinkedHashMap<>(values.values().iterator().next());
        values.values().forEach(each -> common.entrySet().retainAll(each.entrySet()));
        page.heading("To repeat it")
                .code(command)
                .paragraph("Times are processor time on " + Machine.describe()
                        + ", or on the cluster that the command names.");
        if (kinds.size() > 1) {
            Table own = new Table("jobs", "their own settings").wrap(1);
            values.forEach((kind, each) -> own.add(
                    kind,
                    each.entrySet().stream()
                            .filter(setting -> !common.containsKey(setting.getKey()))
                            .map(setting -> setting.getKey() + "=" + setting.getValue())
                            .collect(Collectors.joining("; "))));
            if (kinds.size() > MAX_OPEN_ROWS) {
                page.foldedTable("The settings that differ, for " + kinds.size() + " kinds of job", own);
            } else {
                page.table(own);
            }
        }
        Table shared = new Table("setting", "in every job").wrap(1);
        common.forEach(shared::add);
        page.table(shared);
    }

    private static Map<String, String> settingsOf(List<Job> jobs) {
        Map<String, Set<String>> values = new LinkedHashMap<>();
        for (Job job : jobs) {
            SettingsInUse.of(job.plan().resolved())
                    .forEach((name, value) -> values.computeIfAbsent(name, unseen -> new LinkedHashSet<>())
                            .add(Objects.toString(value, "off")));
        }
        Map<String, String> joined = new LinkedHashMap<>();
        values.forEach((name, distinct) -> joined.put(name, String.join(", ", distinct)));
        return joined;
    }
}
