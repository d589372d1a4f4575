package org.mcaixi.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.envs.Domain;

/**
 * Compares speedups over the reference with recorded ones. One domain's is noisy, so the mean has the tighter limit.
 *
 * <p>Noise only ever adds time, whether it is a busy neighbour or a compiler's unlucky choice. So each time is the
 * lowest of several passes, which a real slowdown raises and noise does not.
 */
final class BaselineCheck {
    private static final double DOMAIN_LIMIT = 1.25;
    private static final double MEAN_LIMIT = 1.15;
    private static final int MIN_DOMAINS_FOR_MEAN = 3;
    private static final int RECORDING_PASSES = 3;

    /** In one pass alone, a slow reference could hide a slowdown. */
    private static final int FEWEST_PASSES = 2;

    private static final int MOST_PASSES = 5;

    /** A measure that seems this quick is more often a slow reference, which would hide a slowdown in another. */
    private static final double SUSPECT_SLOWDOWN = 0.9;

    private static final String OK = "ok";

    private final Source source;

    /** Takes one new pass. */
    @FunctionalInterface
    interface Source {
        ReferenceTimings measure() throws IOException;
    }

    BaselineCheck(Source source) {
        this.source = source;
    }

    ResultTable record(List<Domain> domains) throws IOException {
        ResultTable results = ResultTable.of(
                "Against the reference, on JDK " + Runtime.version().feature(),
                "The regression check's baseline: how many posterior simulations, journal simulations or real updates"
                        + " take the time of one reference simulation of the 1d-maze. They all take turns; each time"
                        + " is the lowest of " + RECORDING_PASSES + " passes, each a low quantile of its rounds.");
        ReferenceTimings best = bestOf(RECORDING_PASSES);
        for (Domain domain : domains) {
            List<Object> cells = new ArrayList<>(List.of("domain", domain.id()));
            ReferenceTimings.MEASURES.forEach(measure -> cells.addAll(List.of(measure, best.speedup(domain, measure))));
            results.add(cells.toArray());
        }
        return results;
    }

    /** @throws IllegalArgumentException if the baseline lacks one of the domains */
    ResultTable compare(ResultTable baseline, List<Domain> domains) throws IOException {
        domains.forEach(domain -> ReferenceTimings.MEASURES.forEach(measure -> recorded(baseline, domain, measure)));
        ReferenceTimings best = bestOf(FEWEST_PASSES);
        for (int pass = FEWEST_PASSES; pass < MOST_PASSES && !isSettled(baseline, domains, best); pass++) {
            best = best.best(source.measure());
        }
        return judge(baseline, domains, best);
    }

    private static boolean isSettled(ResultTable baseline, List<Domain> domains, ReferenceTimings now) {
        return passed(judge(baseline, domains, now))
                && ReferenceTimings.MEASURES.stream()
                        .allMatch(measure -> meanSlowdown(baseline, domains, measure, now) > SUSPECT_SLOWDOWN);
    }

    private static double meanSlowdown(
            ResultTable baseline, List<Domain> domains, String measure, ReferenceTimings now) {
        return Rounds.geometricMean(domains.stream()
                .mapToDouble(domain -> recorded(baseline, domain, measure) / now.speedup(domain, measure)));
    }

    static boolean passed(ResultTable comparison) {
        return comparison.rows().stream().allMatch(row -> OK.equals(row.get("verdict")));
    }

    private ReferenceTimings bestOf(int passes) throws IOException {
        return passes == 1 ? source.measure() : bestOf(passes - 1).best(source.measure());
    }

    private static ResultTable judge(ResultTable baseline, List<Domain> domains, ReferenceTimings now) {
        ResultTable results = ResultTable.of("Regression check", "The baseline is from " + baseline.machine() + ".");
        for (String measure : ReferenceTimings.MEASURES) {
            domains.forEach(domain -> judgeDomain(results, domain, measure, recorded(baseline, domain, measure), now));
            if (domains.size() >= MIN_DOMAINS_FOR_MEAN) {
                double mean = meanSlowdown(baseline, domains, measure, now);
                results.add(
                        "domain",
                        "geometric mean",
                        "measure",
                        measure,
                        "slowdown",
                        mean,
                        "limit",
                        MEAN_LIMIT,
                        "verdict",
                        mean > MEAN_LIMIT ? "SLOWER" : OK);
            }
        }
        return results;
    }

    private static void judgeDomain(
            ResultTable results, Domain domain, String measure, double before, ReferenceTimings now) {
        double speedup = now.speedup(domain, measure);
        double slowdown = before / speedup;
        double bytes = now.cost(domain, measure).bytes();
        results.add(
                "domain",
                domain.id(),
                "measure",
                measure,
                "recorded",
                before,
                "now",
                speedup,
                "slowdown",
                slowdown,
                "limit",
                DOMAIN_LIMIT,
                "bytes",
                bytes,
                "verdict",
                bytes > 0 ? "ALLOCATES" : slowdown > DOMAIN_LIMIT ? "SLOWER" : OK);
    }

    private static double recorded(ResultTable baseline, Domain domain, String measure) {
        return baseline.rows().stream()
                .filter(row -> row != null && domain.id().equals(row.get("domain")))
                .mapToDouble(row -> ResultTable.number(row, measure))
                .filter(speedup -> speedup > 0)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the baseline has no ratios for " + domain.id() + "; record one with --record"));
    }
}
