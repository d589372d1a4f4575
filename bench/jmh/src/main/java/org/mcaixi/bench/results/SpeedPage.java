package org.mcaixi.bench.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.RatioChart;

/** Renders the sheets in a folder as {@code speed.html}, and the race, if there is one, as {@code race.svg}. */
public final class SpeedPage {
    /** How sheets' names start, in the page's order. */
    private static final List<String> ORDER =
            List.of("race", "baseline", "scaling", "horizons", "latency", "pauses", "jmh");

    private static final int MAX_UNFOLDED_ROWS = 40;

    private SpeedPage() {}

    public static Path write(Path folder) throws IOException {
        Page page = new Page("MC-AIXI: speed")
                .paragraph(
                        "The standard workload is the domain's own depth and horizon, 5,000 random cycles, then greedy"
                                + " decisions of 500 simulations on one thread with the JIT warm. Ratios come from"
                                + " programs that took turns in one run; times differ from run to run, and are given"
                                + " for scale.");
        for (Path file : sheets(folder)) {
            Sheet sheet = Sheet.load(file);
            page.heading(sheet.title())
                    .paragraph(sheet.method())
                    .code(sheet.command())
                    .paragraph(sheet.machine());
            if (file.endsWith("race.json")) {
                RatioChart chart = raceChart(sheet);
                Files.writeString(folder.resolve("race.svg"), chart.svg() + "\n");
                page.charts(List.of(chart));
            }
            if (sheet.rows().size() > MAX_UNFOLDED_ROWS) {
                page.foldedTable("All " + sheet.rows().size() + " rows", sheet.table());
            } else {
                page.table(sheet.table());
            }
        }
        Path file = folder.resolve("speed.html");
        page.save(file);
        return file;
    }

    private static List<Path> sheets(Path folder) throws IOException {
        List<Path> sheets = new ArrayList<>();
        for (String start : ORDER) {
            try (Stream<Path> files = Files.list(folder)) {
                files.filter(file -> file.getFileName().toString().matches(start + "(-jdk\\d+)?\\.json"))
                        .sorted()
                        .forEach(sheets::add);
            }
        }
        return sheets;
    }

    private static RatioChart raceChart(Sheet race) {
        RatioChart chart = new RatioChart("Times as fast as the peer", List.of("posterior", "journal", "real update"));
        for (Map<String, Object> row : race.rows()) {
            chart.add(
                    String.valueOf(row.get("domain")),
                    Stream.of("posterior_speedup", "journal_speedup", "update_speedup")
                            .map(column -> Sheet.number(row, column))
                            .toList());
        }
        return chart;
    }
}
