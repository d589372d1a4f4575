package org.mcaixi.bench;

import static org.mcaixi.bench.workload.Contestant.Work.SEARCH;
import static org.mcaixi.bench.workload.Contestant.Work.UPDATE;

import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mcaixi.SimulatorKind;
import org.mcaixi.bench.workload.Contestant;
import org.mcaixi.bench.workload.ForkedEngine;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.bench.workload.Rounds.Lane;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;

/**
 * The fast paths on one domain, in units of the reference: the one program whose speed never changes. It always plays
 * the 1d-maze, whose trees fit in the cache. On the other domains it waits for memory, so its time swings with what
 * else the machine's memory is doing, by enough to hide a real slowdown.
 *
 * @param ratios for each of {@link #MEASURES}, a reference simulation's time over its time
 * @param bytes for each of them, what it allocates
 */
record Speedups(List<Double> ratios, List<Double> bytes) {
    static final List<String> MEASURES = List.of("posterior", "journal", "update");

    /** Measures in new JVMs, whose compilers may choose differently from the last ones'. */
    static Speedups measure(Domain domain, Scope scope) throws IOException {
        scope.progress().accept("against the reference on " + domain.id());
        try (Contestant reference = new ForkedEngine(Workload.standard(Domain.MAZE_1D, SimulatorKind.REFERENCE));
                Contestant posterior = new ForkedEngine(Workload.standard(domain, SimulatorKind.POSTERIOR));
                Contestant journal = new ForkedEngine(Workload.standard(domain, SimulatorKind.JOURNAL))) {
            Rounds rounds = Rounds.alternate(
                    3 * scope.rounds(),
                    List.of(
                            new Lane(posterior, SEARCH),
                            new Lane(journal, SEARCH),
                            new Lane(posterior, UPDATE),
                            new Lane(reference, SEARCH)));
            return new Speedups(each(lane -> rounds.quietRatio(MEASURES.size(), lane)), each(rounds::bytes));
        }
    }

    /** The better of the two in each figure. */
    Speedups best(Speedups other) {
        return new Speedups(
                each(measure -> Math.max(ratios.get(measure), other.ratios.get(measure))),
                each(measure -> Math.min(bytes.get(measure), other.bytes.get(measure))));
    }

    private static List<Double> each(IntToDoubleFunction measure) {
        return IntStream.range(0, MEASURES.size()).mapToDouble(measure).boxed().toList();
    }
}
