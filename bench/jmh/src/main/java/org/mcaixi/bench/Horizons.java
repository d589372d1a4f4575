package org.mcaixi.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.mcaixi.Agent;
import org.mcaixi.Settings;
import org.mcaixi.bench.results.ResultTable;
import org.mcaixi.bench.workload.Rounds;
import org.mcaixi.bench.workload.Workload;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.World;
import org.mcaixi.random.SplitMix;

/** Whether a simulation's cost is in proportion to its horizon, for each way of simulating. */
final class Horizons {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final int SHORT = 1_000;
    private static final int LONG = 10_000;

    private static final List<Kind> KINDS = List.of(
            new Kind("posterior", UnaryOperator.identity()),
            new Kind("journal", settings -> settings.with("simulator", "journal")),
            new Kind("tuned", Settings::tuned),
            new Kind("cts", settings -> settings.with("model", "cts")));

    private record Kind(String name, UnaryOperator<Settings> recipe) {}

    private Horizons() {}

    static ResultTable run(BenchOptions options) {
        int rounds = 3 * options.rounds();
        ResultTable results = ResultTable.of(
                "Long horizons",
                "On tiger, the processor time of one simulation of 10,000 cycles over that of ten of 1,000, as the"
                        + " median of " + rounds + " rounds. A cost in proportion to the horizon gives 1, and one in"
                        + " proportion to its square gives 10.");
        for (Kind kind : KINDS) {
            options.progress().accept("long horizons with " + kind.name);
            try (Agent near = taught(kind, SHORT);
                    Agent far = taught(kind, LONG)) {
                DoubleStream ratios = DoubleStream.generate(() -> nanos(far, 1) / nanos(near, LONG / SHORT));
                results.add("agent", kind.name, "long_slowdown", Rounds.median(ratios.limit(rounds)));
            }
        }
        return results;
    }

    private static Agent taught(Kind kind, int horizon) {
        World world = Domain.TIGER.create(0);
        Agent agent = Agent.builder(world.spec())
                .settings(Domain.TIGER.settings())
                .horizon(horizon)
                .preset(kind.recipe)
                .epsilon(0)
                .build();
        SplitMix random = new SplitMix(0);
        for (int cycle = 0; cycle < Workload.YOUNG; cycle++) {
            int action = random.nextInt(world.spec().actions());
            world.step(action);
            agent.record(action, world.observation(), world.reward());
        }
        return agent;
    }

    private static double nanos(Agent agent, int simulations) {
        long start = THREADS.getCurrentThreadCpuTime();
        agent.search(simulations);
        return (double) (THREADS.getCurrentThreadCpuTime() - start);
    }
}
