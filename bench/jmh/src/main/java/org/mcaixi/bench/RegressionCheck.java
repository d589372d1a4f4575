package org.mcaixi.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mcaixi.bench.results.Sheet;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.envs.Domain;

/**
 * Compares {@link Speedups} with recorded ones. One domain's figure is noisy, so the mean has the tighter limit.
 *
 * <p>A busy neighbour on the core slows the fast paths about a fifth more than the reference, for minutes at a time. So
 * a figure is the best of several passes over the domains, which a real slowdown lowers and a busy spell does not.
 */
final class RegressionCheck {
    private static final double DOMAIN_LIMIT = 1.25;
    private static final double MEAN_LIMIT = 1.15;
    private static final int MIN_DOMAINS_FOR_MEAN = 3;
    private static final double SUSPICIOUS = 1.1;
    private static final int RECORDING_PASSES = 3;
    private static final int MOST_PASSES = 5;
    private static final String OK = "ok";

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
                        + " the best of " + RECORDING_PASSES + " passes, each over the quietest third of its rounds.");
        for (Map.Entry<Domain, Speedups> entry :
                measure(domains, RECORDING_PASSES, (domain, soFar) -> true).entrySet()) {
            Domain domain = entry.getKey();
            List<Double> ratios = entry.getValue().ratios();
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
        Map<Domain, Speedups> now =
                measure(domains, MOST_PASSES, (domain, soFar) -> isSuspect(soFar, recordedRatios(baseline, domain)));
        Sheet sheet = Sheet.of("Regression check", "The baseline is from " + baseline.machine() + ".");
        for (int measure = 0; measure < Speedups.MEASURES.size(); measure++) {
            judge(sheet, measure, recorded, now);
        }
        return sheet;
    }

    static boolean passed(Sheet comparison) {
        return comparison.rows().stream().allMatch(row -> OK.equals(row.get("verdict")));
    }

    /** @param again whether a domain is to be measured in the next pass too, given its best so far */
    private Map<Domain, Speedups> measure(List<Domain> domains, int passes, BiPredicate<Domain, Speedups> again)
            throws IOException {
        Map<Domain, Speedups> best = new LinkedHashMap<>();
        for (int pass = 0; pass < passes; pass++) {
            for (Domain domain : domains) {
                Speedups soFar = best.get(domain);
                if (soFar == null || again.test(domain, soFar)) {
                    best.merge(domain, source.measure(domain), Speedups::best);
                }
            }
        }
        return best;
    }

    private static boolean isSuspect(Speedups now, List<Double> recorded) {
        return IntStream.range(0, recorded.size())
                .anyMatch(measure -> recorded.get(measure) / now.ratios().get(measure) > SUSPICIOUS
                        || now.bytes().get(measure) > 0);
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
                    "geometric mean",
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
