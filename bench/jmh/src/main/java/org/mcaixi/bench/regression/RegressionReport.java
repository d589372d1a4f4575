package org.mcaixi.bench.regression;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mcaixi.bench.regression.Comparison.Row;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.Table;

/** The outcome of a {@link RegressionCheck}, for a terminal, a program and a pull request. */
public final class RegressionReport {
    private final String other;
    private final double threshold;
    private final List<Comparison> comparisons;
    private final List<String> omissions;

    RegressionReport(String other, double threshold, List<Comparison> comparisons, List<String> omissions) {
        this.other = other;
        this.threshold = threshold;
        this.comparisons = comparisons;
        this.omissions = omissions;
    }

    public boolean passed() {
        return comparisons.stream().noneMatch(comparison -> comparison.verdict().fails());
    }

    /** Ends with the summary, which a terminal then leaves in view. */
    public void print(PrintWriter out) {
        out.printf("%n%s%n%n", title());
        details().print(out);
        out.println();
        summary().print(out);
        out.printf("%n%s%n", conclusion());
    }

    public String markdown(String command) {
        return new Page(title())
                .paragraph(conclusion())
                .table(summary())
                .heading("Each domain")
                .table(details())
                .heading("Method")
                .paragraph(method())
                .code(command)
                .paragraph(results().machine())
                .markdown();
    }

    public ResultTable results() {
        ResultTable results = ResultTable.of(title(), method() + " " + conclusion());
        for (Comparison comparison : comparisons) {
            boolean isSize = comparison.measure() == Measure.MEMORY;
            double scale = isSize ? 1 : 1e3;
            for (Row row : comparison.rowsAndMean()) {
                List<Object> cells = new ArrayList<>();
                cells.addAll(List.of("measure", comparison.measure().id(), "domain", row.domain()));
                cells.addAll(List.of(
                        "before",
                        row.typical().before() / scale,
                        "now",
                        row.typical().now() / scale));
                cells.addAll(List.of(
                        "unit",
                        isSize ? "bytes" : "us",
                        "speedup",
                        row.speedup().estimate()));
                cells.addAll(List.of(
                        "low", row.speedup().low(), "high", row.speedup().high()));
                cells.addAll(List.of(
                        "forks", row.speedup().forks(), "verdict", row.verdict().label()));
                cells.addAll(
                        row.domain().equals(Comparison.MEAN)
                                ? List.of("worst_domain", comparison.worst().domain())
                                : List.of("bytes", row.typical().bytes()));
                results.add(cells.toArray());
            }
        }
        return results;
    }

    private String title() {
        return "This build against " + other;
    }

    private String method() {
        return "A speedup is the cost before over the cost now, with its 95% confidence interval. A fork is a new JVM"
                + " for each build, with the same seed and " + ForkRunner.JIT_FLAG + "; the two take turns every few"
                + " milliseconds. The measures are: "
                + Measure.describe(comparisons.stream().map(Comparison::measure).toList()) + ".";
    }

    private String conclusion() {
        String limit = Figures.rounded(100 * threshold) + "%";
        List<String> sentences = new ArrayList<>();
        if (passed()) {
            sentences.add("Passed: nothing is significantly slower by more than " + limit + ", and nothing allocates.");
        }
        mention(sentences, Verdict.SLOWER, "Failed: significantly slower by more than " + limit + ": ");
        mention(sentences, Verdict.ALLOCATES, "Failed: allocates: ");
        mention(sentences, Verdict.UNSURE, "Looks slower, but more --forks are needed to tell: ");
        sentences.addAll(omissions);
        return String.join(" ", sentences);
    }

    private void mention(List<String> sentences, Verdict verdict, String opening) {
        String measures = comparisons.stream()
                .filter(comparison -> comparison.verdict() == verdict)
                .map(comparison -> comparison.measure().id())
                .collect(Collectors.joining(", "));
        if (!measures.isEmpty()) {
            sentences.add(opening + measures + ".");
        }
    }

    private Table summary() {
        Table table = new Table("measure", "speedup", "95% interval", "worst domain", "forks", "verdict");
        for (Comparison comparison : comparisons) {
            Speedup speedup = comparison.overall().speedup();
            Row worst = comparison.worst();
            table.add(
                    comparison.measure().id(),
                    ratio(speedup.estimate()),
                    interval(speedup),
                    worst.domain() + " " + ratio(worst.speedup().estimate()),
                    Integer.toString(speedup.forks()),
                    comparison.verdict().label());
        }
        return table;
    }

    private Table details() {
        Table table =
                new Table("measure", "domain", "before", "now", "speedup", "95% interval", "allocated", "verdict");
        for (Comparison comparison : comparisons) {
            for (Row row : comparison.rowsAndMean()) {
                table.add(
                        comparison.measure().id(),
                        row.domain(),
                        cost(comparison.measure(), row.typical().before()),
                        cost(comparison.measure(), row.typical().now()),
                        ratio(row.speedup().estimate()),
                        interval(row.speedup()),
                        row.domain().equals(Comparison.MEAN)
                                ? ""
                                : Figures.rounded(row.typical().bytes()) + " B",
                        row.verdict().label());
            }
        }
        return table;
    }

    private static String cost(Measure measure, double cost) {
        return measure == Measure.MEMORY ? Figures.rounded(cost) + " B" : Figures.duration(cost / 1e9);
    }

    private static String interval(Speedup speedup) {
        return ratio(speedup.low()) + " to " + ratio(speedup.high());
    }

    private static String ratio(double ratio) {
        return String.format(Locale.ROOT, "%.3f", ratio);
    }
}
