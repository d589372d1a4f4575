package org.mcaixi.bench.regression;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcaixi.bench.workload.TemporaryFolder;
import org.mcaixi.envs.Domain;

/**
 * Races the running build against another.
 *
 * @param threshold the share by which a cost may grow
 * @param forks how many JVMs each build gets for each measure, or null for as many as the verdict needs
 * @param quick whether only to show that the check runs
 */
public record RegressionCheck(
        List<Measure> measures,
        List<Domain> domains,
        double threshold,
        @Nullable Integer forks,
        boolean quick,
        Consumer<String> progress) {
    /** A standard error needs two. */
    public static final int MIN_FORKS = 2;

    /** @param ref a jar or a git revision */
    public RegressionReport against(String ref) throws IOException {
        Build now = Build.current();
        Build before = now.find(ref, progress);
        List<Measure> possible = new ArrayList<>();
        List<String> omissions = new ArrayList<>();
        for (Measure measure : measures) {
            obstacle(measure, before, now)
                    .ifPresentOrElse(
                            reason -> omissions.add("Left out " + measure.id() + ": " + reason + "."),
                            () -> possible.add(measure));
        }
        if (possible.isEmpty()) {
            throw new IllegalArgumentException("there is nothing to measure. " + String.join(" ", omissions));
        }
        StoppingRule rule = new StoppingRule(looks(), threshold);
        List<Comparison> comparisons = new ArrayList<>();
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            ForkRunner runner = new ForkRunner(before, now, folder.path(), quick);
            for (Measure measure : possible) {
                List<Domain> its = measure.domains(domains);
                comparisons.add(rule.compare(measure, its, possible.size(), fork -> {
                    progress.accept(measure.id() + " against " + before.name() + ", fork " + (fork + 1));
                    return runner.run(measure, its, fork);
                }));
            }
        }
        return new RegressionReport(before.name(), threshold, comparisons, omissions);
    }

    private List<Integer> looks() {
        if (forks != null) {
            return List.of(forks);
        }
        return quick ? List.of(MIN_FORKS) : StoppingRule.LOOKS;
    }

    private Optional<String> obstacle(Measure measure, Build before, Build now) {
        if (measure == Measure.AUTO && !before.hasAuto()) {
            return Optional.of(before.name() + " does not have it");
        }
        if (measure == Measure.STARTUP && (before.checkout() == null || now.checkout() == null)) {
            return Optional.of("a jar has no launcher");
        }
        if (measure.comparesThreads() && Runtime.getRuntime().availableProcessors() < 2) {
            return Optional.of("there is only one core");
        }
        return measure.domains(domains).isEmpty() ? Optional.of("--env names none of its domains") : Optional.empty();
    }
}
