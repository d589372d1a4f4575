package org.mcaixi.bench.regression;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcaixi.bench.regression.Comparison.Limits;
import org.mcaixi.bench.regression.Measure.Kind;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.TemporaryFolder;

/**
 * Races the running build against another, or against a baseline.
 *
 * @param measures none for the usual ones
 * @param environments the ids of domains and tasks, or none for each measure's usual ones
 * @param threshold the share by which a cost may grow, or null for the usual one
 * @param forks how many JVMs each build gets for each measure, or null for as many as the verdict needs
 * @param quick whether only to show that the check runs
 */
public record RegressionCheck(
        List<Measure> measures,
        List<String> environments,
        @Nullable Double threshold,
        @Nullable Integer forks,
        boolean quick,
        Consumer<String> progress) {
    /** A standard error needs two. */
    public static final int MIN_FORKS = 2;

    private static final Limits OF_A_BUILD = new Limits(0.05, 0.05);

    /** Ratios between unlike programs drift with the machine's state, which no interval of one run shows. */
    static final Limits OF_A_BASELINE = new Limits(0.15, 0.25);

    private static final int RECORDED_FORKS = 3;

    /** @param ref a jar or a git revision */
    public RegressionReport against(String ref) throws IOException {
        return check(Build.current().find(ref, progress), Measure.STANDARD, OF_A_BUILD);
    }

    public RegressionReport againstBaseline(Path file) throws IOException {
        return check(
                Baseline.load(file, Measure.POSTERIOR.environments(environments)), Baseline.MEASURES, OF_A_BASELINE);
    }

    /** Makes a baseline. */
    public ResultTable record() throws IOException {
        RegressionCheck fixed =
                new RegressionCheck(measures, environments, null, quick ? MIN_FORKS : RECORDED_FORKS, quick, progress);
        return Baseline.record(fixed.compare(Baseline.REFERENCE, Baseline.MEASURES, OF_A_BASELINE));
    }

    private RegressionReport check(Opponent before, List<Measure> usualMeasures, Limits usualLimits)
            throws IOException {
        List<Measure> possible = new ArrayList<>();
        List<String> omissions = new ArrayList<>();
        for (Measure measure : measures.isEmpty() ? usualMeasures : measures) {
            obstacle(measure, before)
                    .ifPresentOrElse(
                            reason -> omissions.add("Left out " + measure.id() + ": " + reason + "."),
                            () -> possible.add(measure));
        }
        if (possible.isEmpty()) {
            throw new IllegalArgumentException("there is nothing to measure. " + String.join(" ", omissions));
        }
        Limits limits = threshold == null ? usualLimits : new Limits(threshold, threshold);
        return new RegressionReport(before, limits, compare(before, possible, limits), omissions);
    }

    private Optional<String> obstacle(Measure measure, Opponent before) {
        if (!before.has(measure)) {
            return Optional.of(before.name() + " does not have it");
        }
        if (measure.environments(environments).isEmpty()) {
            return Optional.of("--env names none of its environments");
        }
        if (measure.kind == Kind.THREADS && Runtime.getRuntime().availableProcessors() < 2) {
            return Optional.of("there is only one core");
        }
        boolean checkouts = before instanceof Build build
                && build.checkout() != null
                && Build.current().checkout() != null;
        if (!checkouts && (measure == Measure.STARTUP || measure == Measure.PYTHON)) {
            return Optional.of("a jar has no " + (measure == Measure.STARTUP ? "launcher" : "Python package"));
        }
        if (measure == Measure.PYTHON && !PythonSide.isPossible()) {
            return Optional.of("there is no python3 with gymnasium and tqdm on the PATH");
        }
        return Optional.empty();
    }

    private List<Comparison> compare(Opponent before, List<Measure> chosen, Limits limits) throws IOException {
        List<Comparison> comparisons = new ArrayList<>();
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            Sides sides = new Sides(Build.current(), folder.path(), quick);
            for (Measure measure : chosen) {
                List<String> its = measure.environments(environments);
                StoppingRule rule = new StoppingRule(looks(measure), limits);
                try (StoppingRule.Forks source = before.forks(measure, its, sides)) {
                    comparisons.add(rule.compare(measure, its, chosen.size(), fork -> {
                        progress.accept(measure.id() + " against " + before.name() + ", fork " + (fork + 1));
                        return source.run(fork);
                    }));
                }
            }
        }
        return comparisons;
    }

    private List<Integer> looks(Measure measure) {
        if (forks != null) {
            return List.of(forks);
        }
        if (quick) {
            return List.of(MIN_FORKS);
        }
        return measure == Measure.REWARD ? StoppingRule.REWARD_LOOKS : StoppingRule.LOOKS;
    }
}
