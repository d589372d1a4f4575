package org.mcaixi.bench.workload;

import java.util.function.LongSupplier;
import org.mcaixi.Agent;
import org.mcaixi.SimulatorKind;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.World;

/**
 * What two builds can be compared on, cut into slices of a few milliseconds. The work in a slice depends on the domain
 * and the seed and never on the clock, so the builds' n-th slices are a matched pair.
 */
public enum Operation {
    POSTERIOR_DECISION,
    JOURNAL_DECISION,
    UPDATE,
    AUTO_CYCLE,
    OLD_DECISION,
    ONE_THREAD_DECISION,
    TWO_THREAD_DECISION,
    /** Not a time: the bytes that an old model holds for each of its cycles. */
    MODEL_SIZE;

    /** An update's slices make up a model's first 5,000 cycles, and then begin another model. */
    public static final int SLICES_PER_MODEL = 10;

    /** In percept bits, for each simulation of a decision. */
    private static final int POSTERIOR_SLICE_BITS = 300;

    private static final int AUTO_SLICE_CYCLES = 100;
    private static final long AUTO_BYTES = 16 << 20;

    /** An agent that is ready for its next slice. */
    @FunctionalInterface
    interface Slices {
        /** The mean cost of an operation in the slice. */
        Cost next();
    }

    Slices prepare(Domain domain, long seed) {
        Workload posterior = Workload.standard(domain, SimulatorKind.POSTERIOR).seeded(seed);
        int decisions = Math.max(2, POSTERIOR_SLICE_BITS / (domain.settings().horizon() * posterior.perceptBits()));
        return switch (this) {
            case POSTERIOR_DECISION -> decisions(posterior, decisions, Jvm::threadNanos);
            case JOURNAL_DECISION ->
                decisions(Workload.standard(domain, SimulatorKind.JOURNAL).seeded(seed), 1, Jvm::threadNanos);
            case UPDATE -> new Updates(posterior);
            case AUTO_CYCLE -> autoCycles(posterior);
            case OLD_DECISION -> decisions(posterior.at(Workload.OLD), decisions, Jvm::threadNanos);
            case ONE_THREAD_DECISION -> decisions(posterior.threaded(1), decisions, System::nanoTime);
            case TWO_THREAD_DECISION -> decisions(posterior.threaded(2), decisions, System::nanoTime);
            case MODEL_SIZE -> modelSize(posterior.at(Workload.OLD));
        };
    }

    private static Slices decisions(Workload workload, int count, LongSupplier clock) {
        GreedyPlay greedy = new GreedyPlay(workload);
        return () -> {
            Meter meter = new Meter(clock);
            for (int decision = 0; decision < count; decision++) {
                meter.start();
                int action = greedy.agent().act();
                meter.stop();
                greedy.play(action);
            }
            return meter.per(count);
        };
    }

    /** Whole cycles, never rewound: {@code auto} does most of its work as it learns, and a mark defers that. */
    private static Slices autoCycles(Workload workload) {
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

    private static Slices modelSize(Workload workload) {
        try (Agent agent = workload.past().teach(workload.builder().build(), 0, workload.age())) {
            Cost size = new Cost((double) agent.bytes() / workload.age(), 0);
            return () -> size;
        }
    }

    private static final class Updates implements Slices {
        private final Workload workload;
        private final RandomPlay past;
        private Agent agent;
        private int taught;

        Updates(Workload workload) {
            this.workload = workload;
            this.past = workload.past();
            this.agent = workload.agentWithRoomFor(workload.age());
        }

        @Override
        public Cost next() {
            if (taught == workload.age()) {
                agent = workload.agentWithRoomFor(workload.age());
                taught = 0;
            }
            int cycles = workload.age() / SLICES_PER_MODEL;
            Meter meter = new Meter(Jvm::threadNanos);
            meter.start();
            past.teach(agent, taught, taught + cycles);
            meter.stop();
            taught += cycles;
            return meter.per(cycles);
        }
    }
}
