package org.mcaixi.bench;

import static org.mcaixi.bench.workload.Contestant.Work.SEARCH;
import static org.mcaixi.bench.workload.Contestant.Work.UPDATE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mcaixi.SimulatorKind;
import org.mcaixi.bench.workload.Contestant;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.bench.workload.ForkedEngine;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.bench.workload.Rounds.Entry;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;

/**
 * The quiet costs of the fast paths on some domains, beside that of the reference: the one program whose speed never
 * changes. It always plays the 1d-maze, whose trees fit in the cache. On the other domains it waits for memory, so its
 * time swings with what else the machine's memory is doing, by enough to hide a real slowdown.
 */
record ReferenceTimings(double referenceNanos, Map<Subject, Cost> costs) {
    static final List<String> MEASURES = List.of("posterior", "journal", "update");

    /** One of {@link #MEASURES} on one domain. */
    record Subject(Domain domain, String measure) {}

    /**
     * Measures in new JVMs, whose compilers may choose differently from the last ones'. Every round takes in all the
     * domains, so that each has its share of the machine's quiet moments.
     */
    static ReferenceTimings measure(BenchOptions options) throws IOException {
        options.progress().accept("a pass against the reference");
        List<Contestant> engines = new ArrayList<>();
        try {
            List<Entry> entries = new ArrayList<>();
            List<Subject> subjects = new ArrayList<>();
            for (Domain domain : options.domains()) {
                Contestant posterior = start(domain, SimulatorKind.POSTERIOR, engines);
                Contestant journal = start(domain, SimulatorKind.JOURNAL, engines);
                entries.addAll(List.of(
                        new Entry(posterior, SEARCH), new Entry(journal, SEARCH), new Entry(posterior, UPDATE)));
                MEASURES.forEach(measure -> subjects.add(new Subject(domain, measure)));
            }
            entries.add(new Entry(start(Domain.MAZE_1D, SimulatorKind.REFERENCE, engines), SEARCH));
            return of(Rounds.alternate(2 * options.rounds() + 1, entries), subjects);
        } finally {
            for (Contestant engine : engines) {
                engine.close();
            }
        }
    }

    private static Contestant start(Domain domain, SimulatorKind simulator, List<Contestant> started)
            throws IOException {
        Contestant engine = new ForkedEngine(Workload.standard(domain, simulator));
        started.add(engine);
        return engine;
    }

    private static ReferenceTimings of(Rounds rounds, List<Subject> subjects) {
        Map<Subject, Cost> costs = new HashMap<>();
        for (int entry = 0; entry < subjects.size(); entry++) {
            costs.put(subjects.get(entry), new Cost(rounds.quietNanos(entry), rounds.bytes(entry)));
        }
        return new ReferenceTimings(rounds.quietNanos(subjects.size()), costs);
    }

    /** The lower of the two in each cost. The better of two ratios would favour a pass with a slow reference. */
    ReferenceTimings best(ReferenceTimings other) {
        Map<Subject, Cost> lowest = new HashMap<>(costs);
        other.costs.forEach((subject, cost) -> lowest.merge(
                subject, cost, (a, b) -> new Cost(Math.min(a.nanos(), b.nanos()), Math.min(a.bytes(), b.bytes()))));
        return new ReferenceTimings(Math.min(referenceNanos, other.referenceNanos), lowest);
    }

    /** A reference simulation's time over the subject's. */
    double speedup(Domain domain, String measure) {
        return referenceNanos / cost(domain, measure).nanos();
    }

    Cost cost(Domain domain, String measure) {
        return Objects.requireNonNull(costs.get(new Subject(domain, measure)));
    }
}
