package org.mcaixi.bench;

import org.HdrHistogram.Histogram;
import org.mcaixi.SimulatorKind;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.GreedyPlay;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;
import org.mcaixi.experiments.report.Figures;

/** Percentiles of {@code observe} and of deadline overshoot, beside those of a loop that only reads the clock. */
final class Latency {
    private static final int[] BUDGETS_MICROS = {100, 1000};

    private Latency() {}

    static ResultTable run(BenchOptions options) {
        int cycles = options.quick() ? 100 : 2000;
        ResultTable results = ResultTable.of(
                "Latency",
                "Microseconds, from HdrHistogram, over " + Figures.count(cycles)
                        + " greedy cycles with memory reserved. Overshoot"
                        + " is how long after its deadline act returned. After each cycle a bare loop spins for the"
                        + " same budget, and its overshoot is the machine's own noise.");
        for (Domain domain : options.domains()) {
            options.progress().accept("latency on " + domain.id());
            GreedyPlay greedy = new GreedyPlay(Workload.standard(domain, SimulatorKind.POSTERIOR));
            measure(greedy, BUDGETS_MICROS[0], 2 * cycles);
            for (int budget : BUDGETS_MICROS) {
                Samples samples = measure(greedy, budget, cycles);
                results.add(
                        "domain",
                        domain.id(),
                        "budget",
                        budget,
                        "overshoot_p50",
                        micros(samples.overshoot, 50),
                        "overshoot_p99",
                        micros(samples.overshoot, 99),
                        "overshoot_p99.9",
                        micros(samples.overshoot, 99.9),
                        "spin_p99",
                        micros(samples.spin, 99),
                        "spin_p99.9",
                        micros(samples.spin, 99.9),
                        "observe_p50",
                        micros(samples.observe, 50),
                        "observe_p99",
                        micros(samples.observe, 99),
                        "observe_p99.9",
                        micros(samples.observe, 99.9));
            }
        }
        return results;
    }

    private record Samples(Histogram overshoot, Histogram spin, Histogram observe) {}

    private static Samples measure(GreedyPlay greedy, int budgetMicros, int cycles) {
        Samples samples = new Samples(new Histogram(3), new Histogram(3), new Histogram(3));
        for (int cycle = 0; cycle < cycles; cycle++) {
            long deadline = System.nanoTime() + 1000L * budgetMicros;
            int action = greedy.agent().act(deadline);
            samples.overshoot.recordValue(System.nanoTime() - deadline);
            samples.observe.recordValue(greedy.play(action));
            samples.spin.recordValue(spinUntil(System.nanoTime() + 1000L * budgetMicros));
        }
        return samples;
    }

    private static long spinUntil(long deadline) {
        long overshoot;
        do {
            overshoot = System.nanoTime() - deadline;
        } while (overshoot < 0);
        return overshoot;
    }

    private static double micros(Histogram nanos, double percentile) {
        return (double) nanos.getValueAtPercentile(percentile) / 1e3;
    }
}
