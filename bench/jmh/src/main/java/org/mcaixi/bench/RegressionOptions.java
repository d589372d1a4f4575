package org.mcaixi.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcaixi.bench.regression.Measure;
import org.mcaixi.bench.regression.RegressionCheck;
import org.mcaixi.bench.regression.RegressionReport;
import picocli.CommandLine.Option;

/** The options of the regression check. */
final class RegressionOptions {
    @Option(
            names = "--threshold",
            paramLabel = "PERCENT",
            description = "The slowdown that is let pass, however significant (default 5; for a baseline 15).")
    private @Nullable Double percent;

    @Option(
            names = "--measure",
            split = ",",
            paramLabel = "NAME",
            description = "Default: posterior,journal,update,auto. Also sparse, old, memory, threads, threads-before,"
                    + " startup, young, mature, frozen, policy, policy-threads, python and reward; or all.")
    private List<String> measures = List.of();

    @Option(
            names = "--forks",
            paramLabel = "N",
            description = "JVMs for each build and measure (default: 3, 5 or 7, until the verdict is clear).")
    private @Nullable Integer forks;

    @Option(names = "--json", description = "Print JSON, and not a table.")
    private boolean json;

    @Option(names = "--markdown", description = "Print Markdown, and not a table.")
    private boolean markdown;

    /**
     * @param alone whether no other benchmark was asked for
     * @throws IllegalArgumentException if an option is out of range
     */
    RegressionCheck check(List<String> environments, BenchOptions options, boolean alone) {
        if (percent != null && (!Double.isFinite(percent) || percent < 0)) {
            throw new IllegalArgumentException("--threshold must be a percentage of 0 or more, but was " + percent);
        }
        if (forks != null && forks < RegressionCheck.MIN_FORKS) {
            throw new IllegalArgumentException(
                    "--forks must be at least " + RegressionCheck.MIN_FORKS + ", but was " + forks);
        }
        if (json && markdown) {
            throw new IllegalArgumentException("choose one of --json and --markdown; both are saved in --out");
        }
        if (json && !alone) {
            throw new IllegalArgumentException("--json cannot be combined with benchmarks that print tables");
        }
        return new RegressionCheck(
                Measure.named(measures),
                environments,
                percent == null ? null : percent / 100,
                forks,
                options.quick(),
                options.progress());
    }

    void print(RegressionReport report, String command, PrintWriter out) throws IOException {
        if (json) {
            out.print(report.results().by(command).json());
        } else if (markdown) {
            out.print(report.markdown(command));
        } else {
            report.print(out);
        }
        out.flush();
    }
}
