package org.mcaixi.bench;

import static org.mcaixi.bench.workload.Contestant.Work.SEARCH;
import static org.mcaixi.bench.workload.Contestant.Work.UPDATE;

import java.io.IOException;
import java.util.List;
import org.mcaixi.SimulatorKind;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Contestant;
import org.mcaixi.bench.workload.ForkedEngine;
import org.mcaixi.bench.workload.Peer;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.bench.workload.Rounds.Entry;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;

/** The engine against another program, on the standard workload. */
final class Race {
    private Race() {}

    static ResultTable run(List<String> program, BenchOptions options) throws IOException {
        ResultTable results = ResultTable.of(
                "The race",
                "The peer and the engine, each in its own process, take turns for " + options.rounds()
                        + " rounds; a speedup is the"
                        + " median of the rounds' ratios. Times are microseconds for a simulation, and for a real"
                        + " update over a new model's first 5,000 random cycles. Start-up, loading and the pipes'"
                        + " round trip are left out.");
        for (Domain domain : options.domains()) {
            options.progress().accept("racing on " + domain.id());
            try (Contestant peer = new Peer(program, domain);
                    Contestant posterior = new ForkedEngine(Workload.standard(domain, SimulatorKind.POSTERIOR));
                    Contestant journal = new ForkedEngine(Workload.standard(domain, SimulatorKind.JOURNAL))) {
                Rounds search = Rounds.alternate(
                        options.rounds(),
                        List.of(new Entry(posterior, SEARCH), new Entry(peer, SEARCH), new Entry(journal, SEARCH)));
                Rounds update = Rounds.alternate(
                        options.rounds(), List.of(new Entry(posterior, UPDATE), new Entry(peer, UPDATE)));
                results.add(
                        "domain",
                        domain.id(),
                        "posterior_speedup",
                        search.ratio(1, 0),
                        "journal_speedup",
                        search.ratio(1, 2),
                        "update_speedup",
                        update.ratio(1, 0),
                        "peer_us",
                        search.micros(1),
                        "posterior_us",
                        search.micros(0),
                        "journal_us",
                        search.micros(2),
                        "peer_update_us",
                        update.micros(1),
                        "update_us",
                        update.micros(0));
            }
        }
        results.add(
                "domain",
                "geometric mean",
                "posterior_speedup",
                Rounds.geometricMean(results.column("posterior_speedup")),
                "journal_speedup",
                Rounds.geometricMean(results.column("journal_speedup")),
                "update_speedup",
                Rounds.geometricMean(results.column("update_speedup")));
        return results;
    }
}
