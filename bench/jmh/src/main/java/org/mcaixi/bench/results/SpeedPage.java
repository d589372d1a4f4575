package org.mcaixi.bench.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.RatioChart;

/**
 * Renders the tables in a folder as {@code speed.html}, and the race against each peer as {@code race.svg}, {@code
 * race-2.svg} and so on.
 */
public final class SpeedPage {
    /** How tables' names start, in the page's order. */
    private static final List<String> ORDER = List.of(
            "race",
            "against",
            "baseline",
            "scaling",
            "horizons",
            "latency",
            "pauses",
            "pauses-auto",
            "calls",
            "cold",
            "fitting",
            "jmh");

    private static final int MAX_UNFOLDED_ROWS = 40;

    private SpeedPage() {}

    public static Path write(Path folder) throws IOException {
        Page page = new Page("MC-AIXI: speed")
                .paragraph(
                        "The standard workload is the domain's own depth and horizon, 5,000 random cycles, then greedy"
                                + " decisions of 500 simulations on one thread with the JIT warm. Ratios come from"
                                + " programs that took turns in one run; times differ from run to run, and are given"
                                + " for scale.");
        for (Path file : tables(folder)) {
            ResultTable results = ResultTable.load(file);
            page.heading(results.title())
                    .paragraph(results.method())
                    .code(results.command())
                    .paragraph(results.machine());
            if (file.endsWith("race.json")) {
                List<RatioChart> charts = raceCharts(results);
                for (int peer = 1; peer <= charts.size(); peer++) {
                    Path svg = folder.resolve(peer == 1 ? "race.svg" : "race-" + peer + ".svg");
                    Files.writeString(svg, charts.get(peer - 1).svg() + "\n");
                }
                page.charts(charts);
            }
            if (results.rows().size() > MAX_UNFOLDED_ROWS) {
                page.foldedTable("All " + results.rows().size() + " rows", results.table());
            } else {
                page.table(results.table());
            }
        }
        Path file = folder.resolve("speed.html");
        page.save(file);
        return file;
    }

    private static List<Path> tables(Path folder) throws IOException {
        List<Path> tables = new ArrayList<>();
        for (String start : ORDER) {
            try (Stream<Path> files = Files.list(folder)) {
                files.filter(file -> file.getFileName().toString().matches(start + "(-jdk\\d+)?\\.json"))
                        .sorted()
                        .forEach(tables::add);
            }
        }
        return tables;
    }

    private static List<RatioChart> raceCharts(ResultTable race) {
        Map<Object, RatioChart> charts = new LinkedHashMap<>();
        for (Map<String, Object> row : race.rows()) {
            RatioChart chart = charts.computeIfAbsent(
                    row.getOrDefault("peer", "the peer"),
                    peer -> new RatioChart("Times as fast as " + peer, List.of("posterior", "journal", "real update")));
            chart.add(
                    String.valueOf(row.get("domain")),
                    Stream.of("posterior_speedup", "journal_speedup", "update_speedup")
                            .map(column -> ResultTable.number(row, column))
                            .toList());
        }
        return List.copyOf(charts.values());
    }
}
