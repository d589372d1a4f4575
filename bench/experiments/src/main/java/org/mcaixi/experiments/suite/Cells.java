package org.mcaixi.experiments.suite;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Table;
import org.mcaixi.experiments.study.Estimate;

/** How the suite's tables word and colour their cells. */
final class Cells {
    static final String WORSE = "▼";
    static final String BETTER = "▲";
    static final String NONE = "-";

    private static final String MET = "met";
    private static final String MISSED = "missed";

    private Cells() {}

    static Table table(List<String> header) {
        return new Table(header.toArray(String[]::new))
                .highlight(MET, Table.Tone.GOOD)
                .highlight(BETTER, Table.Tone.GOOD)
                .highlight(MISSED, Table.Tone.BAD)
                .highlight(WORSE, Table.Tone.BAD);
    }

    /** Fewer decimals for a larger score, so that columns stay narrow. */
    static String score(Estimate score) {
        double size = Math.abs(score.mean());
        String format = size >= 100 ? "%,.0f" : size >= 10 ? "%.1f" : "%.3f";
        return Stream.of(score.mean(), score.standardError())
                .takeWhile(Double::isFinite)
                .map(value -> String.format(Locale.ROOT, format, value))
                .reduce((mean, error) -> mean + " ± " + error)
                .orElse(NONE);
    }

    static String share(Estimate share) {
        return String.format(Locale.ROOT, "%.1f%s%%", 100 * share.mean(), errorInPercent(share.standardError()));
    }

    /** Nothing for NaN. */
    static String errorInPercent(double error) {
        return Double.isNaN(error) ? "" : String.format(Locale.ROOT, " ± %.1f", 100 * error);
    }

    static String percent(double share) {
        return Figures.rounded(100 * share) + "%";
    }

    static String exact(double value) {
        return Double.isNaN(value) ? NONE : Figures.exact(value);
    }

    static String time(double seconds) {
        return Double.isNaN(seconds) ? NONE : Figures.duration(seconds);
    }

    static String verdict(boolean met) {
        return met ? MET : MISSED;
    }
}
