package org.mcaixi.bench.regression;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.mcaixi.SimulatorKind;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Contestant.Work;
import org.mcaixi.bench.workload.ForkedEngine;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.bench.workload.Rounds.Entry;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;

/**
 * Stands in for a build that is gone, by its recorded ratios to the reference: the one program whose speed never
 * changes. The reference always plays the 1d-maze, whose trees fit in the cache. On the other domains it waits for
 * memory, so its time swings with what else the machine's memory is doing, by enough to hide a real slowdown.
 *
 * @param ratios how many simulations or updates of a domain took the time of one simulation of the reference
 */
record Baseline(String name, ToDoubleBiFunction<Measure, String> ratios) implements Opponent {
    static final List<Measure> MEASURES = List.of(Measure.POSTERIOR, Measure.JOURNAL, Measure.UPDATE);

    /** The speedups over this one are the ratios to record. */
    static final Baseline REFERENCE = new Baseline("the reference", (measure, domain) -> 1);

    private static final int ROUNDS = 15;
    private static final int QUICK_ROUNDS = 3;

    /** @throws IllegalArgumentException unless the file is a baseline with all of these domains */
    static Baseline load(Path file, List<String> domains) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException("there is no baseline at " + file + "; record one with --record");
        }
        ResultTable table = ResultTable.load(file);
        domains.forEach(domain -> MEASURES.forEach(measure -> recorded(table, measure, domain)));
        return new Baseline(file.getFileName().toString(), (measure, domain) -> recorded(table, measure, domain));
    }

    private static double recorded(ResultTable table, Measure measure, String domain) {
        return table.rows().stream()
                .filter(row -> row != null && domain.equals(row.get("domain")))
                .mapToDouble(row -> ResultTable.number(row, measure.id()))
                .filter(ratio -> ratio > 0)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the baseline has no ratios for " + domain + "; record one with --record"));
    }

    /** @param comparisons with {@link #REFERENCE}, on the same domains */
    static ResultTable record(List<Comparison> comparisons) {
        ResultTable table = ResultTable.of(
                "Against the reference, on JDK " + Runtime.version().feature(),
                "The regression check's baseline: how many posterior simulations, journal simulations or real updates"
                        + " take the time of one reference simulation of the 1d-maze, in turns with it. Each time is"
                        + " a low quantile of its rounds.");
        List<Comparison.Row> domains = comparisons.get(0).rows();
        for (int row = 0; row < domains.size(); row++) {
            List<Object> cells =
                    new ArrayList<>(List.of("domain", domains.get(row).domain()));
            for (Comparison comparison : comparisons) {
                cells.add(comparison.measure().id());
                cells.add(comparison.rows().get(row).speedup().estimate());
            }
            table.add(cells.toArray());
        }
        return table;
    }

    @Override
    public String method() {
        return "A fork is a new JVM for each domain and for the reference. The cost before is the reference's over the"
                + " recorded ratio, and a decision's cost is given for one simulation.";
    }

    @Override
    public boolean has(Measure measure) {
        return MEASURES.contains(measure);
    }

    @Override
    public StoppingRule.Forks forks(Measure measure, List<String> domains, Sides sides) {
        return fork -> samples(measure, domains, pass(measure, domains, sides.isQuick() ? QUICK_ROUNDS : ROUNDS));
    }

    /**
     * Times the domains and then the reference, each in a JVM of its own, as the releases did: their baselines hold
     * only for the same work. Every round takes in all of them, so that each has its share of the quiet moments.
     */
    private static Rounds pass(Measure measure, List<String> domains, int rounds) throws IOException {
        SimulatorKind simulator = measure == Measure.JOURNAL ? SimulatorKind.JOURNAL : SimulatorKind.POSTERIOR;
        List<Entry> entries = new ArrayList<>();
        try {
            for (String domain : domains) {
                Workload workload = Workload.standard(Domain.named(domain).orElseThrow(), simulator);
                entries.add(
                        new Entry(new ForkedEngine(workload), measure == Measure.UPDATE ? Work.UPDATE : Work.SEARCH));
            }
            Workload reference = Workload.standard(Domain.MAZE_1D, SimulatorKind.REFERENCE);
            entries.add(new Entry(new ForkedEngine(reference), Work.SEARCH));
            return Rounds.alternate(rounds, entries);
        } finally {
            for (Entry entry : entries) {
                entry.contestant().close();
            }
        }
    }

    /** A busy spell slows unlike programs unequally, and would not cancel. So their quiet times are compared. */
    Map<String, Sample> samples(Measure measure, List<String> domains, Rounds pass) {
        double reference = pass.quietNanos(domains.size());
        Map<String, Sample> samples = new HashMap<>();
        for (int entry = 0; entry < domains.size(); entry++) {
            double before = reference / ratios.applyAsDouble(measure, domains.get(entry));
            samples.put(domains.get(entry), new Sample(before, pass.quietNanos(entry), pass.bytes(entry)));
        }
        return samples;
    }
}
