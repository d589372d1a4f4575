package org.mcaixi.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mcaixi.bench.results.Sheet;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.envs.Domain;

/**
 * Compares speedups over the reference with recorded ones. One domain's is noisy, so the mean has the tighter limit.
 *
 * <p>Noise only ever adds time, whether it is a busy neighbour or a compiler's unlucky choice. So each time is the
 * lowest of several {@link Pass}es, which a real slowdown raises and noise does not.
 */
final class RegressionCheck {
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
        Pass measure() throws IOException;
    }

    RegressionCheck(Source source) {
        this.source = source;
    }

    Sheet record(List<Domain> domains) throws IOException {
        Sheet sheet = Sheet.of(
                "Against the reference, on JDK " + Runtime.version().feature(),
                "The regression check's baseline: how many posterior simulations, journal simulations or real updates"
                        + " take the time of one reference simulation of the 1d-maze. They all take turns; each time"
                        + " is the lowest of " + RECORDING_PASSES + " passes, each a low quantile of its rounds.");
        Pass best = bestOf(RECORDING_PASSES);
        for (Domain domain : domains) {
            List<Object> cells = new ArrayList<>(List.of("domain", domain.id()));
            Pass.MEASURES.forEach(measure -> cells.addAll(List.of(measure, best.speedup(domain, measure))));
            sheet.add(cells.toArray());
        }
        return sheet;
    }

    /** @throws IllegalArgumentException if the baseline lacks one of the domains */
    Sheet compare(Sheet baseline, List<Domain> domains) throws IOException {
        domains.forEach(domain -> Pass.MEASURES.forEach(measure -> recorded(baseline, domain, measure)));
        Pass best = bestOf(FEWEST_PASSES);
        for (int pass = FEWEST_PASSES; pass < MOST_PASSES && !isSettled(baseline, domains, best); pass++) {
            best = best.best(source.measure());
        }
        return judge(baseline, domains, best);
    }

    private static boolean isSettled(Sheet baseline, List<Domain> domains, Pass now) {
        return passed(judge(baseline, domains, now))
                && Pass.MEASURES.stream()
                        .allMatch(measure -> meanSlowdown(baseline, domains, measure, now) > SUSPECT_SLOWDOWN);
    }

    private static double meanSlowdown(Sheet baseline, List<Domain> domains, String measure, Pass now) {
        return Rounds.geometricMean(domains.stream()
                .mapToDouble(domain -> recorded(baseline, domain, measure) / now.speedup(domain, measure)));
    }

    static boolean passed(Sheet comparison) {
        return comparison.rows().stream().allMatch(row -> OK.equals(row.get("verdict")));
    }

    private Pass bestOf(int passes) throws IOException {
        return passes == 1 ? source.measure() : bestOf(passes - 1).best(source.measure());
    }

    private static Sheet judge(Sheet baseline, List<Domain> domains, Pass now) {
        Sheet sheet = Sheet.of("Regression check", "The baseline is from " + baseline.machine() + ".");
        for (String measure : Pass.MEASURES) {
            domains.forEach(domain -> judgeDomain(sheet, domain, measure, recorded(baseline, domain, measure), now));
            if (domains.size() >= MIN_DOMAINS_FOR_MEAN) {
                double mean = meanSlowdown(baseline, domains, measure, now);
                sheet.add(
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
        return sheet;
    }

    private static void judgeDomain(Sheet sheet, Domain domain, String measure, double before, Pass now) {
        double speedup = now.speedup(domain, measure);
        double slowdown = before / speedup;
        double bytes = now.cost(domain, measure).bytes();
        sheet.add(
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

    private static double recorded(Sheet baseline, Domain domain, String measure) {
        return baseline.rows().stream()
                .filter(row -> row != null && domain.id().equals(row.get("domain")))
                .mapToDouble(row -> Sheet.number(row, measure))
                .filter(speedup -> speedup > 0)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the baseline has no ratios for " + domain.id() + "; record one with --record"));
    }
}
