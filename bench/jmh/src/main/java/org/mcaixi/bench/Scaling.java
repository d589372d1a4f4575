package org.mcaixi.bench;

import java.io.IOException;
import java.util.List;
import org.mcaixi.SimulatorKind;
import org.mcaixi.bench.results.Sheet;
import org.mcaixi.bench.workload.Contestant;
import org.mcaixi.bench.workload.ForkedEngine;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.bench.workload.Rounds.Lane;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;

/** How a simulation's cost changes with the model's age and with a second thread. */
final class Scaling {
    private static final int THREADED_SIMULATIONS = 5_000;

    private Scaling() {}

    static Sheet run(Scope scope) throws IOException {
        Sheet sheet = Sheet.of(
                "Age and threads",
                "Pairs of posterior agents take turns; a ratio is the median over " + 3 * scope.rounds()
                        + " rounds. The"
                        + " thread speedup is that of two threads over one, at 5,000 simulations a decision. The old slowdown is a"
                        + " simulation's time after 250,000 random cycles over its time after 5,000.");
        boolean twoCores = Runtime.getRuntime().availableProcessors() > 1;
        for (Domain domain : scope.domains()) {
            scope.progress().accept("age and threads on " + domain.id());
            Workload young = Workload.standard(domain, SimulatorKind.POSTERIOR);
            sheet.add(
                    "domain",
                    domain.id(),
                    "thread_speedup",
                    twoCores ? ratio(threaded(domain, 1), threaded(domain, 2), scope) : Double.NaN,
                    "old_slowdown",
                    ratio(young.at(Workload.OLD), young, scope));
        }
        sheet.add(
                "domain",
                "geometric mean",
                "thread_speedup",
                Rounds.geometricMean(sheet.column("thread_speedup")),
                "old_slowdown",
                Rounds.geometricMean(sheet.column("old_slowdown")));
        return sheet;
    }

    private static Workload threaded(Domain domain, int threads) {
        return new Workload(domain, SimulatorKind.POSTERIOR, Workload.YOUNG, THREADED_SIMULATIONS, threads);
    }

    private static double ratio(Workload first, Workload second, Scope scope) throws IOException {
        try (Contestant one = new ForkedEngine(first);
                Contestant other = new ForkedEngine(second)) {
            return Rounds.alternate(
                            3 * scope.rounds(),
                            List.of(new Lane(one, Contestant.Work.SEARCH), new Lane(other, Contestant.Work.SEARCH)))
                    .ratio(0, 1);
        }
    }
}
