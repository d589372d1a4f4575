package org.mcaixi.bench.regression;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.mcaixi.bench.regression.Measure.Kind;
import org.mcaixi.bench.workload.Rounds;

/**
 * The two builds on one measure.
 *
 * @param rows one for each domain
 * @param overall their geometric mean, or the only domain's row
 */
record Comparison(Measure measure, List<Row> rows, Row overall) {
    static final String MEAN = "geometric mean";

    /** The shares by which a cost may grow: on the whole, and in any one environment. */
    record Limits(double mean, double domain) {}

    /** @param typical the samples' geometric mean */
    record Row(String domain, Sample typical, Speedup speedup, Verdict verdict) {}

    /**
     * @param forks what each pair of JVMs found
     * @param alpha the chance of any false alarm among the rows: half for the mean, and half shared by the domains
     */
    static Comparison of(
            Measure measure, List<String> domains, List<Map<String, Sample>> forks, Limits limits, double alpha) {
        double domainAlpha = domains.size() == 1 ? alpha : alpha / 2 / domains.size();
        List<Row> rows = new ArrayList<>();
        for (String domain : domains) {
            List<Sample> samples = forks.stream()
                    .map(fork -> Objects.requireNonNull(fork.get(domain)))
                    .toList();
            rows.add(row(measure, domain, samples, limits.domain(), domainAlpha));
        }
        if (rows.size() == 1) {
            return new Comparison(measure, rows, rows.get(0));
        }
        // The domains of a fork share their JVMs, so they are averaged first, and count as one observation.
        List<Sample> means = forks.stream()
                .map(fork -> geometricMean(List.copyOf(fork.values()), 0))
                .toList();
        return new Comparison(measure, rows, row(measure, MEAN, means, limits.mean(), alpha / 2));
    }

    private static Row row(Measure measure, String domain, List<Sample> samples, double threshold, double alpha) {
        // More than half of the forks must allocate.
        double bytes = samples.stream().mapToDouble(Sample::bytes).sorted().toArray()[(samples.size() - 1) / 2];
        Speedup speedup = Speedup.of(samples);
        Verdict verdict = measure.kind == Kind.THREADS
                ? Verdict.NONE
                : Verdict.of(speedup, measure.kind == Kind.STEADY ? bytes : 0, threshold, alpha);
        return new Row(domain, geometricMean(samples, bytes), speedup, verdict);
    }

    private static Sample geometricMean(List<Sample> samples, double bytes) {
        return new Sample(
                Rounds.geometricMean(samples.stream().mapToDouble(Sample::before)),
                Rounds.geometricMean(samples.stream().mapToDouble(Sample::now)),
                bytes);
    }

    List<Row> rowsAndMean() {
        return rows.size() == 1
                ? rows
                : Stream.concat(rows.stream(), Stream.of(overall)).toList();
    }

    Row worst() {
        return rows.stream()
                .min(Comparator.comparingDouble(row -> row.speedup.estimate()))
                .orElseThrow();
    }

    /** The gravest among the rows, except that only the mean can make the whole measure faster. */
    Verdict verdict() {
        return rows.stream()
                .map(Row::verdict)
                .filter(verdict -> verdict != Verdict.FASTER && verdict != Verdict.OK)
                .reduce(overall.verdict, (one, other) -> one.compareTo(other) >= 0 ? one : other);
    }

    /** Whether it has failed, or else no row looks slow and a slowdown of twice the threshold is ruled out. */
    boolean isSettled(double threshold) {
        return switch (verdict()) {
            case SLOWER, ALLOCATES, NONE -> true;
            case UNSURE -> false;
            case OK, FASTER -> 1 / overall.speedup.low() <= 1 + 2 * threshold;
        };
    }
}
