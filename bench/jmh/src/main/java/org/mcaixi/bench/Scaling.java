package org.mcaixi.bench;

import static org.mcaixi.bench.workload.Contestant.Work.SEARCH;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.mcaixi.SimulatorKind;
import org.mcaixi.Spec;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Abreast;
import org.mcaixi.bench.workload.Contestant;
import org.mcaixi.bench.workload.ForkedEngine;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.bench.workload.Rounds.Entry;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;

/** How a simulation's cost changes with the model's age and with a second thread. */
final class Scaling {
    private static final List<String> RATIOS =
            List.of("thread_speedup", "unshared_speedup", "thread_share", "old_slowdown");

    private Scaling() {}

    static ResultTable run(BenchOptions options) throws IOException {
        ResultTable results = ResultTable.of(
                "Age and threads",
                "Posterior agents take turns; a ratio is the median over " + 3 * options.rounds()
                        + " rounds. The thread speedup is that of two threads over one, at 5,000 simulations a"
                        + " decision. The unshared speedup is what the machine allows: that of two processes, each"
                        + " with one thread, which work at once until both are done. The thread share is the first"
                        + " over the second. The old slowdown is a simulation's time after 250,000 random cycles"
                        + " over its time after 5,000. The time per percept bit includes the search tree's share.");
        for (Domain domain : options.domains()) {
            options.progress().accept("age and threads on " + domain.id());
            Workload young = Workload.standard(domain, SimulatorKind.POSTERIOR);
            List<Object> row = new ArrayList<>(List.of("domain", domain.id()));
            if (Runtime.getRuntime().availableProcessors() > 1) {
                row.addAll(threads(young, options));
            }
            row.addAll(ages(young, options));
            results.add(row.toArray());
        }
        List<Object> means = new ArrayList<>(List.of("domain", "geometric mean"));
        RATIOS.forEach(column -> Collections.addAll(means, column, Rounds.geometricMean(results.column(column))));
        results.add(means.toArray());
        return results;
    }

    private static List<Object> threads(Workload workload, BenchOptions options) throws IOException {
        try (Contestant one = new ForkedEngine(workload.threaded(1));
                Contestant twin = new ForkedEngine(workload.threaded(1));
                Contestant two = new ForkedEngine(workload.threaded(2))) {
            twin.round(SEARCH); // It warms up alone, as the others do.
            Rounds rounds = alternate(options, one, two, new Abreast(one, twin));
            return List.of(
                    "thread_speedup", rounds.ratio(0, 1),
                    "unshared_speedup", rounds.ratio(0, 2),
                    "thread_share", rounds.ratio(2, 1));
        }
    }

    private static List<Object> ages(Workload workload, BenchOptions options) throws IOException {
        Spec spec = workload.domain().create(0).spec();
        double bits = workload.domain().settings().horizon() * (double) (spec.observationBits() + spec.rewardBits());
        try (Contestant young = new ForkedEngine(workload);
                Contestant old = new ForkedEngine(workload.at(Workload.OLD))) {
            Rounds rounds = alternate(options, young, old);
            return List.of(
                    "old_slowdown", rounds.ratio(1, 0),
                    "ns_per_bit", 1e3 * rounds.micros(0) / bits,
                    "old_ns_per_bit", 1e3 * rounds.micros(1) / bits);
        }
    }

    private static Rounds alternate(BenchOptions options, Contestant... contestants) throws IOException {
        return Rounds.alternate(
                3 * options.rounds(),
                Stream.of(contestants).map(each -> new Entry(each, SEARCH)).toList());
    }
}
