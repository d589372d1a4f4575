package org.mcaixi.bench;

import java.io.IOException;
import java.util.List;
import org.mcaixi.SimulatorKind;
import org.mcaixi.Spec;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Contestant;
import org.mcaixi.bench.workload.ForkedEngine;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.bench.workload.Rounds.Entry;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.ctw.WalkCensus;
import org.mcaixi.envs.Domain;

/** How a simulation's cost changes with the model's age and with a second thread. */
final class Scaling {
    private Scaling() {}

    static ResultTable run(BenchOptions options) throws IOException {
        ResultTable results = ResultTable.of(
                "Age and threads",
                "Pairs of posterior agents take turns; a ratio is the median over " + 3 * options.rounds()
                        + " rounds. The"
                        + " thread speedup is that of two threads over one, at 5,000 simulations a decision. The old"
                        + " slowdown is a simulation's time after 250,000 random cycles over its time after 5,000. The"
                        + " time per percept bit includes the search tree's share; nodes are those at which a"
                        + " bit's walk is expected to toss a coin.");
        boolean twoCores = Runtime.getRuntime().availableProcessors() > 1;
        for (Domain domain : options.domains()) {
            options.progress().accept("age and threads on " + domain.id());
            Workload young = Workload.standard(domain, SimulatorKind.POSTERIOR);
            Rounds ages = alternate(young, young.at(Workload.OLD), options);
            Spec spec = domain.create(0).spec();
            double bits = domain.settings().horizon() * (double) (spec.observationBits() + spec.rewardBits());
            results.add(
                    "domain",
                    domain.id(),
                    "thread_speedup",
                    twoCores
                            ? alternate(young.threaded(1), young.threaded(2), options)
                                    .ratio(0, 1)
                            : Double.NaN,
                    "old_slowdown",
                    ages.ratio(1, 0),
                    "ns_per_bit",
                    1e3 * ages.micros(0) / bits,
                    "nodes_per_bit",
                    WalkCensus.nodesPerBit(young),
                    "old_ns_per_bit",
                    1e3 * ages.micros(1) / bits,
                    "old_nodes_per_bit",
                    WalkCensus.nodesPerBit(young.at(Workload.OLD)));
        }
        results.add(
                "domain",
                "geometric mean",
                "thread_speedup",
                Rounds.geometricMean(results.column("thread_speedup")),
                "old_slowdown",
                Rounds.geometricMean(results.column("old_slowdown")));
        return results;
    }

    private static Rounds alternate(Workload first, Workload second, BenchOptions options) throws IOException {
        try (Contestant one = new ForkedEngine(first);
                Contestant other = new ForkedEngine(second)) {
            return Rounds.alternate(
                    3 * options.rounds(),
                    List.of(new Entry(one, Contestant.Work.SEARCH), new Entry(other, Contestant.Work.SEARCH)));
        }
    }
}
