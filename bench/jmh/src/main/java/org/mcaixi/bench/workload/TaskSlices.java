package org.mcaixi.bench.workload;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.envs.Task;

/** The operations of {@code auto} on the small tasks. They call only what the second release had. */
final class TaskSlices {
    private static final int YOUNG_STRETCH = 50_000;

    /** Shared among a JVM's tasks. */
    private static final int REHEARSAL = 44_000;

    private static final int FROZEN_SLICE_CYCLES = 4_000;
    private static final int SCORED_LEARNING = 2_000;
    private static final int SCORED_FROZEN = 1_000;

    /** Keeps the logarithm of a regret finite. */
    private static final double LEAST_REGRET = 1e-3;

    private TaskSlices() {}

    static Slices young(Task task, Trial trial) {
        return stretch(Life.begin(task, trial.seed()), YOUNG_STRETCH, task, trial);
    }

    static Slices mature(Task task, Trial trial, int cycles) throws IOException {
        return stretch(Life.load(task, trial.agent(task)), cycles, task, trial);
    }

    /** No slice of the stretch can be spared for a warm-up, so another agent has the JIT compile the learners. */
    private static Slices stretch(Life life, int cycles, Task task, Trial trial) {
        Life.begin(task, -trial.seed())
                .live(trial.cycles(REHEARSAL) / trial.environments().size());
        return () -> life.time(trial.cycles(cycles) / Operation.SLICES_PER_STRETCH);
    }

    static Slices frozen(Task task, Trial trial) throws IOException {
        Life life = Life.load(task, trial.agent(task)).freeze();
        return () -> life.time(FROZEN_SLICE_CYCLES);
    }

    /** A life learns and is then frozen, so that its score shows a fault in either. */
    static Slices regrets(Task task, Trial trial) {
        AtomicLong seeds = new AtomicLong(trial.seed());
        return () -> {
            Life life = Life.begin(task, seeds.getAndIncrement());
            life.live(trial.cycles(SCORED_LEARNING)).freeze().live(trial.cycles(SCORED_FROZEN));
            return new Cost(Math.max(LEAST_REGRET, task.optimum() - life.score()), 0);
        };
    }
}
