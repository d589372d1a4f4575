package org.mcaixi.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mcaixi.bench.results.Sheet;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.envs.Domain;

/** Compares {@link Speedups} with recorded ones. One domain's figure is noisy, so the mean has the tighter limit. */
final class RegressionCheck {
    private static final double DOMAIN_LIMIT = 1.25;
    private static final double MEAN_LIMIT = 1.15;
    private static final int MIN_DOMAINS_FOR_MEAN = 3;
    private static final int TRIALS = 3;
    private static final int APPEALS = 2;
    private static final String OK = "ok";
    private static final String MEAN = "geometric mean";

    private final Source source;

    /** Takes one new measurement. */
    @FunctionalInterface
    interface Source {
        Speedups measure(Domain domain) throws IOException;
    }

    RegressionCheck(Source source) {
        this.source = source;
    }

    Sheet record(List<Domain> domains) throws IOException {
        Sheet sheet = Sheet.of(
                "Against the reference, on JDK " + Runtime.version().feature(),
                "The regression check's baseline: how many posterior simulations, journal simulations or real updates"
                        + " take the time of one reference simulation of the 1d-maze. They take turns; each figure is"
                        + " the median of "
                        + TRIALS
                        + " sets of JVMs.");
        for (Domain domain : domains) {
            List<Double> ratios = confirm(domain, source.measure(domain)).ratios();
            sheet.add(
                    "domain",
                    domain.id(),
                    "posterior",
                    ratios.get(0),
                    "journal",
                    ratios.get(1),
                    "update",
                    ratios.get(2));
        }
        return sheet;
    }

    /** @throws IllegalArgumentException if the baseline lacks one of the domains */
    Sheet compare(Sheet baseline, List<Domain> domains) throws IOException {
        Map<Domain, List<Double>> recorded = new LinkedHashMap<>();
        domains.forEach(domain -> recorded.put(domain, recordedRatios(baseline, domain)));
        Map<Domain, Speedups> now = new LinkedHashMap<>();
        for (Map.Entry<Domain, List<Double>> entry : recorded.entrySet()) {
            Speedups first = source.measure(entry.getKey());
            boolean suspect = isSlower(first, entry.getValue(), MEAN_LIMIT)
                    || first.bytes().stream().anyMatch(bytes -> bytes > 0);
            now.put(entry.getKey(), suspect ? confirm(entry.getKey(), first) : first);
        }
        // A busy neighbour can slow one program more than another for minutes, so a lone slow domain is tried again
        // later.
        for (int appeal = 0; appeal < APPEALS && meansPass(judge(baseline, recorded, now)); appeal++) {
            for (Map.Entry<Domain, Speedups> entry : now.entrySet()) {
                Domain domain = entry.getKey();
                if (isSlower(entry.getValue(), recordedRatios(baseline, domain), DOMAIN_LIMIT)) {
                    entry.setValue(entry.getValue().orFaster(confirm(domain, source.measure(domain))));
                }
            }
        }
        return judge(baseline, recorded, now);
    }

    private static boolean isSlower(Speedups now, List<Double> recorded, double limit) {
        return IntStream.range(0, recorded.size())
                .anyMatch(measure -> recorded.get(measure) / now.ratios().get(measure) > limit);
    }

    private static boolean meansPass(Sheet comparison) {
        return comparison.rows().stream()
                .allMatch(row -> !MEAN.equals(row.get("domain")) || OK.equals(row.get("verdict")));
    }

    private static Sheet judge(Sheet baseline, Map<Domain, List<Double>> recorded, Map<Domain, Speedups> now) {
        Sheet sheet = Sheet.of("Regression check", "The baseline is from " + baseline.machine() + ".");
        for (int measure = 0; measure < Speedups.MEASURES.size(); measure++) {
            judge(sheet, measure, recorded, now);
        }
        return sheet;
    }

    static boolean passed(Sheet comparison) {
        return comparison.rows().stream().allMatch(row -> OK.equals(row.get("verdict")));
    }

    private Speedups confirm(Domain domain, Speedups first) throws IOException {
        List<Speedups> trials = new ArrayList<>(List.of(first));
        while (trials.size() < TRIALS) {
            trials.add(source.measure(domain));
        }
        return Speedups.median(trials);
    }

    private static void judge(Sheet sheet, int measure, Map<Domain, List<Double>> recorded, Map<Domain, Speedups> now) {
        String name = Speedups.MEASURES.get(measure);
        DoubleStream.Builder slowdowns = DoubleStream.builder();
        now.forEach((domain, speedups) -> {
            double before = Objects.requireNonNull(recorded.get(domain)).get(measure);
            double slowdown = before / speedups.ratios().get(measure);
            double bytes = speedups.bytes().get(measure);
            slowdowns.add(slowdown);
            sheet.add(
                    "domain",
                    domain.id(),
                    "measure",
                    name,
                    "recorded",
                    before,
                    "now",
                    speedups.ratios().get(measure),
                    "slowdown",
                    slowdown,
                    "limit",
                    DOMAIN_LIMIT,
                    "bytes",
                    bytes,
                    "verdict",
                    bytes > 0 ? "ALLOCATES" : slowdown > DOMAIN_LIMIT ? "SLOWER" : OK);
        });
        if (now.size() >= MIN_DOMAINS_FOR_MEAN) {
            double mean = Rounds.geometricMean(slowdowns.build());
            sheet.add(
                    "domain",
                    MEAN,
                    "measure",
                    name,
                    "slowdown",
                    mean,
                    "limit",
                    MEAN_LIMIT,
                    "verdict",
                    mean > MEAN_LIMIT ? "SLOWER" : OK);
        }
    }

    private static List<Double> recordedRatios(Sheet baseline, Domain domain) {
        return baseline.rows().stream()
                .filter(row -> row != null && domain.id().equals(row.get("domain")))
                .map(row -> Speedups.MEASURES.stream()
                        .map(measure -> Sheet.number(row, measure))
                        .toList())
                .filter(ratios -> ratios.stream().allMatch(ratio -> ratio > 0))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the baseline has no ratios for " + domain.id() + "; record one with --record"));
    }
}
