package org.mcaixi.bench.workload;

import java.io.IOException;
import java.util.stream.IntStream;
import org.mcaixi.Actor;
import org.mcaixi.Ending;
import org.mcaixi.Policy;
import org.mcaixi.bench.workload.Contestant.Cost;
import org.mcaixi.envs.Task;
import org.mcaixi.envs.World;

/** The operations of an exported policy. They have a class of their own, which a build with no policies never loads. */
final class PolicySlices {
    private static final int SLICE_CYCLES = 20_000;

    /** Enough to hide the waking of a second thread. */
    private static final int THREAD_SLICE_CYCLES = 200_000;

    private final World world;
    private final Actor actor;

    private PolicySlices(Policy policy, Task task, long seed) {
        this.world = task.create(seed);
        this.actor = policy.newActor(seed);
        if (world.spec().hasEpisodes()) {
            actor.beginEpisode(world.observation());
        }
    }

    static Slices cycles(Task task, Trial trial) throws IOException {
        PolicySlices player = new PolicySlices(export(task, trial), task, trial.seed());
        return () -> {
            Meter meter = new Meter(Jvm::threadNanos);
            meter.start();
            player.play(SLICE_CYCLES);
            meter.stop();
            return meter.per(SLICE_CYCLES);
        };
    }

    /** The threads share the policy. Each makes its own actor and world, which then share no cache line. */
    static Slices threaded(Task task, Trial trial, int threads) throws IOException {
        Policy policy = export(task, trial);
        int cycles = trial.cycles(THREAD_SLICE_CYCLES);
        return () -> {
            long start = System.nanoTime();
            IntStream.range(0, threads)
                    .parallel()
                    .forEach(thread -> new PolicySlices(policy, task, trial.seed() + thread).play(cycles));
            return new Cost((double) (System.nanoTime() - start) / cycles / threads, 0);
        };
    }

    private static Policy export(Task task, Trial trial) throws IOException {
        return Life.load(task, trial.agent(task)).agent().policy();
    }

    private void play(int cycles) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            world.step(actor.act());
            actor.observe(world.observation(), world.reward(), world.ending());
            if (world.ending() != Ending.NONE) {
                world.beginEpisode();
                actor.beginEpisode(world.observation());
            }
        }
    }
}
