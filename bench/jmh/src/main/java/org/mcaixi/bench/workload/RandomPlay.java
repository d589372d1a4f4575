package org.mcaixi.bench.workload;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.mcaixi.Agent;
import org.mcaixi.envs.Domain;
import org.mcaixi.envs.World;

/** Recorded cycles of random play, so that teaching them costs no environment steps. */
public final class RandomPlay {
    private final Domain domain;
    private final long seed;
    private final int[] actions;
    private final long[] observations;
    private final double[] rewards;

    public RandomPlay(Domain domain, int cycles) {
        this(domain, cycles, Workload.SEED);
    }

    RandomPlay(Domain domain, int cycles, long seed) {
        this.domain = domain;
        this.seed = seed;
        this.actions = new int[cycles];
        this.observations = new long[cycles];
        this.rewards = new double[cycles];
        World world = domain.create(seed);
        SplittableRandom random = new SplittableRandom(seed);
        for (int cycle = 0; cycle < cycles; cycle++) {
            actions[cycle] = random.nextInt(world.spec().actions());
            world.step(actions[cycle]);
            observations[cycle] = world.observation();
            rewards[cycle] = world.reward();
        }
    }

    public Agent teach(Agent agent, int from, int to) {
        for (int cycle = from; cycle < to; cycle++) {
            agent.record(actions[cycle], observations[cycle], rewards[cycle]);
        }
        return agent;
    }

    /** The world as it was after some of the cycles. */
    World worldAfter(int cycles) {
        World world = domain.create(seed);
        Arrays.stream(actions, 0, cycles).forEach(world::step);
        return world;
    }
}
