package org.mcaixi.experiments.pages;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.LineChart;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.study.Job;
import org.mcaixi.experiments.study.Row;
import org.mcaixi.experiments.study.StudyCell;

/** A user's own study: for each environment, score against experience, and against search effort if that varies. */
public final class GridReport {
    private GridReport() {}

    public static Page of(List<Job> jobs, List<Row> rows, List<String> failures, String command) {
        List<StudyCell> cells = StudyCell.group(rows);
        List<LineChart> charts = new ArrayList<>();
        for (List<StudyCell> ofEnvironment : groups(cells, Row::environment).values()) {
            charts.add(byExperience(ofEnvironment));
            long oldest = ofEnvironment.stream()
                    .mapToLong(cell -> cell.any().experience())
                    .max()
                    .orElseThrow();
            List<StudyCell> searching = ofEnvironment.stream()
                    .filter(cell ->
                            cell.any().experience() == oldest && cell.any().simulations() > 0)
                    .toList();
            if (groups(searching, Sections::player).size() < searching.size()) {
                charts.add(chart(
                        " after " + Figures.count(oldest) + " cycles",
                        "simulations a decision",
                        searching,
                        Sections::player,
                        Row::simulations));
            }
        }
        Page page = new Page("An MC-AIXI study").paragraph(Sections.METHOD);
        Sections.failures(page, failures);
        page.charts(charts).heading("Results").table(Sections.table(cells));
        Sections.settings(page, jobs, command);
        return page;
    }

    private static LineChart byExperience(List<StudyCell> cells) {
        boolean severalEfforts = groups(cells, Sections::player).size()
                < groups(cells, row -> Sections.player(row) + " " + row.simulations())
                        .size();
        LineChart chart = chart(
                "",
                "experience (cycles)",
                cells,
                row -> Sections.player(row)
                        + (severalEfforts && row.simulations() > 0
                                ? ", " + Figures.count(row.simulations()) + " simulations"
                                : ""),
                Row::experience);
        cells.get(0).any().plan().blueprint().domain().ifPresent(domain -> {
            if (cells.stream().anyMatch(cell -> cell.any().agent() == PlayerKind.MC_AIXI)) {
                long oldest = cells.stream()
                        .mapToLong(cell -> cell.any().experience())
                        .max()
                        .orElseThrow();
                String series = domain == Domain.PACMAN
                        ? PaperFigures.pacmanSeries(500)
                        : PaperFigures.seriesOf(PlayerKind.MC_AIXI);
                chart.marks(
                        PaperFigures.hasOtherRules(domain)
                                ? "the paper's agent, under other rules"
                                : "the paper's agent",
                        6,
                        PaperFigures.points(domain, series).stream()
                                .filter(point -> point.x() <= (double) oldest)
                                .toList());
            }
        });
        return chart;
    }

    private static LineChart chart(
            String suffix,
            String across,
            List<StudyCell> cells,
            Function<Row, String> series,
            ToLongFunction<Row> position) {
        Row any = cells.get(0).any();
        boolean logarithmic = cells.stream().allMatch(cell -> position.applyAsLong(cell.any()) > 0);
        String name = any.environment().substring(any.environment().lastIndexOf('/') + 1);
        LineChart chart = Sections.scoreChart(name + suffix, across, any.plan().blueprint(), logarithmic);
        int colour = 0;
        for (Map.Entry<String, List<StudyCell>> line : groups(cells, series).entrySet()) {
            chart.line(line.getKey(), colour++, Sections.points(line.getValue().stream(), position));
        }
        return chart;
    }

    private static Map<String, List<StudyCell>> groups(List<StudyCell> cells, Function<Row, String> key) {
        return cells.stream()
                .collect(Collectors.groupingBy(cell -> key.apply(cell.any()), LinkedHashMap::new, Collectors.toList()));
    }
}
