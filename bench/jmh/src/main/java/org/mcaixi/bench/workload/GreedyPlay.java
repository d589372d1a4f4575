package org.mcaixi.bench.workload;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.SplittableRandom;
import org.mcaixi.Agent;
import org.mcaixi.SimulatorKind;
import org.mcaixi.envs.World;

/** Greedy play after a workload's random cycles, rewound every few hundred cycles so that the model keeps its age. */
public final class GreedyPlay {
    private static final int CYCLES_BEFORE_REWIND = 300;

    /** Journalling this many random cycles takes more room than the greedy ones before a rewind do. */
    private static final int CYCLES_TO_SIZE_JOURNAL = 5 * CYCLES_BEFORE_REWIND;

    private final Agent agent;
    private final World world;
    private final byte[] worldAtStart;
    private int played;

    public GreedyPlay(Workload workload) {
        RandomPlay past = workload.past();
        this.agent = past.teach(workload.agentWithRoomFor(workload.age() + CYCLES_BEFORE_REWIND), 0, workload.age());
        this.world = past.worldAfter(workload.age());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            world.save(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        this.worldAtStart = bytes.toByteArray();
        agent.mark();
        if (workload.simulator() == SimulatorKind.JOURNAL) {
            // Or the journal of this mark would grow in the middle of a search, and count as the search's allocation.
            past.teach(agent, 0, CYCLES_TO_SIZE_JOURNAL);
            rewind();
        }
    }

    public Agent agent() {
        return agent;
    }

    /** Completes the cycle of an action that the agent has chosen, and returns the nanoseconds of its observe. */
    public long play(int action) {
        world.step(action);
        long start = System.nanoTime();
        agent.observe(world.observation(), world.reward());
        long nanos = System.nanoTime() - start;
        count();
        return nanos;
    }

    /** Shows the agent random cycles, in which it decides nothing. */
    void watch(int cycles, SplittableRandom random) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            int action = random.nextInt(world.spec().actions());
            world.step(action);
            agent.record(action, world.observation(), world.reward());
            count();
        }
    }

    private void count() {
        if (++played % CYCLES_BEFORE_REWIND == 0) {
            rewind();
        }
    }

    private void rewind() {
        agent.revert();
        agent.mark();
        try {
            world.restore(new DataInputStream(new ByteArrayInputStream(worldAtStart)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
