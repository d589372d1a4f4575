package org.mcaixi.bench;

import static org.mcaixi.bench.workload.Contestant.Work.SEARCH;
import static org.mcaixi.bench.workload.Contestant.Work.UPDATE;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mcaixi.SimulatorKind;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Contestant;
import org.mcaixi.bench.workload.ForkedEngine;
import org.mcaixi.bench.workload.Peer;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.bench.workload.Rounds.Entry;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;

/** The engine against other programs, on the standard workload. */
final class Race {
    private static final List<String> SPEEDUPS = List.of("posterior_speedup", "journal_speedup", "update_speedup");

    private Race() {}

    /** Each peer has a row for each domain, and then one of their means. */
    static ResultTable run(List<List<String>> programs, BenchOptions options) throws IOException {
        ResultTable results = ResultTable.of(
                "The race",
                "A peer and the engine, each in its own process, take turns for " + options.rounds()
                        + " rounds; a speedup is the median of the rounds' ratios. Times are microseconds for a"
                        + " simulation, and for a real update over a new model's first 5,000 random cycles. Start-up,"
                        + " loading and the pipes' round trip are left out.");
        Map<String, Integer> namesakes = new HashMap<>();
        for (List<String> program : programs) {
            String file = new File(program.get(0)).getName();
            int count = namesakes.merge(file, 1, Integer::sum);
            String name = count == 1 ? file : file + " " + count;
            results.rows().addAll(race(name, program, options).rows());
        }
        return results;
    }

    private static ResultTable race(String name, List<String> program, BenchOptions options) throws IOException {
        ResultTable results = ResultTable.of(name, "");
        for (Domain domain : options.domains()) {
            options.progress().accept("racing " + name + " on " + domain.id());
            try (Contestant peer = new Peer(program, domain);
                    Contestant posterior = new ForkedEngine(Workload.standard(domain, SimulatorKind.POSTERIOR));
                    Contestant journal = new ForkedEngine(Workload.standard(domain, SimulatorKind.JOURNAL))) {
                Rounds search = Rounds.alternate(
                        options.rounds(),
                        List.of(new Entry(posterior, SEARCH), new Entry(peer, SEARCH), new Entry(journal, SEARCH)));
                Rounds update = Rounds.alternate(
                        options.rounds(), List.of(new Entry(posterior, UPDATE), new Entry(peer, UPDATE)));
                results.add(
                        "peer",
                        name,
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
        List<Object> means = new ArrayList<>(List.of("peer", name, "domain", "geometric mean"));
        SPEEDUPS.forEach(column -> Collections.addAll(means, column, Rounds.geometricMean(results.column(column))));
        results.add(means.toArray());
        return results;
    }
}
