package org.mcaixi.bench.regression;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mcaixi.bench.regression.Comparison.Limits;
import org.mcaixi.bench.regression.Comparison.Row;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.experiments.report.Figures;
import org.mcaixi.experiments.report.Page;
import org.mcaixi.experiments.report.Table;

/** The outcome of a {@link RegressionCheck}, for a terminal, a program and a pull request. */
public final class RegressionReport {
    private final Opponent other;
    private final Limits limits;
    private final List<Comparison> comparisons;
    private final List<String> omissions;

    RegressionReport(Opponent other, Limits limits, List<Comparison> comparisons, List<String> omissions) {
        this.other = other;
        this.limits = limits;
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
            Measure measure = comparison.measure();
            String unit = switch (measure.kind) {
                case SIZE -> "bytes";
                case REGRET -> "regret";
                default -> "us";
            };
            double scale = unit.equals("us") ? 1e3 : 1;
            for (Row row : comparison.rowsAndMean()) {
                Sample costs = row.typical();
                Speedup speedup = row.speedup();
                boolean isMean = row.domain().equals(Comparison.MEAN);
                List<Object> cells = new ArrayList<>(List.of("measure", measure.id(), "domain", row.domain()));
                cells.addAll(List.of("before", costs.before() / scale, "now", costs.now() / scale, "unit", unit));
                cells.addAll(List.of("speedup", speedup.estimate(), "low", speedup.low(), "high", speedup.high()));
                cells.addAll(List.of(
                        "forks", speedup.forks(), "verdict", row.verdict().label(measure)));
                cells.addAll(
                        isMean
                                ? List.of("worst_domain", comparison.worst().domain())
                                : List.of("bytes", costs.bytes()));
                results.add(cells.toArray());
            }
        }
        return results;
    }

    private String title() {
        return "This build against " + other.name();
    }

    private String method() {
        return "A speedup is the cost before over the cost now, with its 95% confidence interval. " + other.method()
                + " The measures are: "
                + Measure.describe(comparisons.stream().map(Comparison::measure).toList()) + ".";
    }

    private String conclusion() {
        String limit = Figures.rounded(100 * limits.mean()) + "%"
                + (limits.domain() > limits.mean()
                        ? " (one domain: " + Figures.rounded(100 * limits.domain()) + "%)"
                        : "");
        List<String> sentences = new ArrayList<>();
        if (passed()) {
            sentences.add("Passed: nothing is significantly " + worse() + " by more than " + limit + ".");
        }
        mention(sentences, Verdict.SLOWER, "Failed: significantly " + worse() + " by more than " + limit + ": ");
        mention(sentences, Verdict.ALLOCATES, "Failed: allocates: ");
        mention(sentences, Verdict.UNSURE, "Looks " + worse() + ", but more --forks are needed to tell: ");
        sentences.addAll(omissions);
        return String.join(" ", sentences);
    }

    private String worse() {
        return comparisons.stream().anyMatch(comparison -> comparison.measure() == Measure.REWARD) ? "worse" : "slower";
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
                    comparison.verdict().label(comparison.measure()));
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
                        row.verdict().label(comparison.measure()));
            }
        }
        return table;
    }

    private static String cost(Measure measure, double cost) {
        return switch (measure.kind) {
            case SIZE -> Figures.rounded(cost) + " B";
            case REGRET -> Figures.rounded(cost);
            default -> Figures.duration(cost / 1e9);
        };
    }

    private static String interval(Speedup speedup) {
        return ratio(speedup.low()) + " to " + ratio(speedup.high());
    }

    private static String ratio(double ratio) {
        return String.format(Locale.ROOT, "%.3f", ratio);
    }
}
