package org.mcaixi.bench.workload;

import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.mcaixi.Agent;
import org.mcaixi.SimulatorKind;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.envs.World;

/** The operations on the paper's domains. They call only what the first release had, but for {@link #autoCycles}. */
final class DomainSlices {
    /** In percept bits, for each simulation of a decision. */
    private static final int POSTERIOR_SLICE_BITS = 300;

    private static final int FEW_SIMULATIONS = 20;
    private static final int SPARSE_SLICE_DECISIONS = 50;

    /** More than the 16 real cycles that the second release's simulator could follow. */
    private static final int CYCLES_BETWEEN_SPARSE_DECISIONS = 20;

    private static final int AUTO_SLICE_CYCLES = 100;
    private static final long AUTO_BYTES = 16 << 20;

    private DomainSlices() {}

    static Slices decisions(Workload workload) {
        return decisions(workload, decisionsPerSlice(workload), 0, Jvm::threadNanos);
    }

    static Slices threadedDecisions(Workload workload, int threads) {
        return decisions(workload.threaded(threads), decisionsPerSlice(workload), 0, System::nanoTime);
    }

    static Slices sparseDecisions(Workload workload) {
        return decisions(
                workload.searching(FEW_SIMULATIONS),
                SPARSE_SLICE_DECISIONS,
                CYCLES_BETWEEN_SPARSE_DECISIONS,
                Jvm::threadNanos);
    }

    private static int decisionsPerSlice(Workload workload) {
        int bits = workload.domain().settings().horizon() * workload.perceptBits();
        return workload.simulator() == SimulatorKind.POSTERIOR ? Math.max(2, POSTERIOR_SLICE_BITS / bits) : 1;
    }

    private static Slices decisions(Workload workload, int count, int cyclesBetween, LongSupplier clock) {
        GreedyPlay greedy = new GreedyPlay(workload);
        SplittableRandom random = new SplittableRandom(workload.seed());
        return () -> {
            Meter meter = new Meter(clock);
            for (int decision = 0; decision < count; decision++) {
                greedy.watch(cyclesBetween, random);
                meter.start();
                int action = greedy.agent().act();
                meter.stop();
                greedy.play(action);
            }
            return meter.per(count);
        };
    }

    /** Whole cycles, never rewound: {@code auto} does most of its work as it learns. */
    static Slices autoCycles(Workload workload) {
        RandomPlay past = workload.past();
        World world = past.worldAfter(workload.age());
        Agent agent = Agent.builder(world.spec())
                .settings(workload.domain().settings().auto())
                .seed(workload.seed())
                .memory(AUTO_BYTES)
                .reserve(true)
                .build();
        past.teach(agent, 0, workload.age());
        return () -> {
            Meter meter = new Meter(Jvm::threadNanos);
            meter.start();
            for (int cycle = 0; cycle < AUTO_SLICE_CYCLES; cycle++) {
                world.step(agent.act());
                agent.observe(world.observation(), world.reward());
            }
            meter.stop();
            return meter.per(AUTO_SLICE_CYCLES);
        };
    }

    static Slices modelSize(Workload workload) {
        try (Agent agent = workload.past().teach(workload.builder().build(), 0, workload.age())) {
            Cost size = new Cost((double) agent.bytes() / workload.age(), 0);
            return () -> size;
        }
    }

    static Slices updates(Workload workload) {
        RandomPlay past = workload.past();
        int cycles = workload.age() / Operation.SLICES_PER_MODEL;
        return new Slices() {
            private Agent agent = workload.agentWithRoomFor(workload.age());
            private int taught;

            @Override
            public Cost next() {
                if (taught == workload.age()) {
                    agent = workload.agentWithRoomFor(workload.age());
                    taught = 0;
                }
                Meter meter = new Meter(Jvm::threadNanos);
                meter.start();
                past.teach(agent, taught, taught + cycles);
                meter.stop();
                taught += cycles;
                return meter.per(cycles);
            }
        };
    }
}
