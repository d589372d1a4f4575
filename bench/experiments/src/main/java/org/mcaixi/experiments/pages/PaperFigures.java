package org.mcaixi.experiments.pages;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.players.PlayerKind;
import org.mcaixi.experiments.report.LineChart;

/** The points of Figures 7 and 9 of Veness, Ng, Hutter, Uther and Silver (JAIR 40, 2011), read from its drawings. */
public final class PaperFigures {
    private static final int DOMAIN = 1;
    private static final int SERIES = 2;
    private static final int EXPERIENCE = 3;
    private static final int REWARD = 4;
    private static final List<String[]> ROWS = load();

    private PaperFigures() {}

    private static List<String[]> load() {
        try (InputStream in = Objects.requireNonNull(PaperFigures.class.getResourceAsStream("paper-figures.tsv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split("\t", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String seriesOf(PlayerKind agent) {
        return switch (agent) {
            case MC_AIXI -> "MC-AIXI";
            case U_TREE -> "U-Tree";
            case ACTIVE_LZ -> "Active-LZ";
            case Q_LEARNING -> "Q-learning";
            case RANDOM, RULE -> agent.id();
        };
    }

    public static String pacmanSeries(long simulations) {
        return "MC-AIXI " + simulations + " sims";
    }

    /** Empty if the paper has no such series. */
    public static List<LineChart.Point> points(Domain domain, String series) {
        return rows(domain, series)
                .map(row ->
                        new LineChart.Point(Double.parseDouble(row[EXPERIENCE]), Double.parseDouble(row[REWARD]), 0))
                .toList();
    }

    /** The paper's own optimum, or NaN. */
    public static double optimum(Domain domain) {
        return rows(domain, "optimal line")
                .mapToDouble(row -> Double.parseDouble(row[REWARD]))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Whether the paper's version differs from ours, so that their rewards do not compare. */
    public static boolean hasOtherRules(Domain domain) {
        return switch (domain) {
            case CHEESE_MAZE, EXTENDED_TIGER, TICTACTOE, PACMAN -> true;
            default -> false;
        };
    }

    private static Stream<String[]> rows(Domain domain, String series) {
        return ROWS.stream().filter(row -> row[DOMAIN].equals(domain.id()) && row[SERIES].equals(series));
    }
}
